"""Running one block, for the first time or again with other inputs."""

from ..geotech.soil import MissingParameter
from ..language.diagnostics import CaseError, Log
from ..language.document import Fence
from ..language.evaluate import located
from ..language.files import Files
from ..language.values import Scope
from .baugrund import need_ground
from .declaration import Block
from .inputs import Replaced, read_block
from .norms import Norms
from .sheet import Sheet


def solve(
    block: Block,
    name: str,
    fence: Fence,
    scope: Scope,
    files: Files,
    log: Log,
    norms: Norms,
    replaced: Replaced | None = None,
) -> Sheet:
    before = log.work.done
    given = read_block(block, fence, scope, files, log, replaced)
    sheet = Sheet(block, name, given, files, log, norms, scope)
    if given.words.get("drucken") == "nein" and "datei" not in given:
        raise sheet.error("only a table from a file can be left out of the report", "drucken", "remove this line")
    try:
        with located(fence.opening):
            block.run(sheet)
    except MissingParameter as missing:
        raise need_ground(sheet).error_for(missing) from None
    for spec in block.overrides:
        if spec.name in given and spec.name not in sheet.used_norms:
            sheet.warn(f"`{spec.name}` is not used in this calculation", spec.name, "remove this line")
    sheet.cost = log.work.done - before
    return sheet


def solve_again(sheet: Sheet, replaced: Replaced, norms: Norms | None = None) -> Sheet:
    """Inputs of the block that are formulas in the replaced ones follow them. Errors are raised, none is logged."""
    log, norms = sheet.log.quiet(), norms or sheet.norms
    with log.catching():
        return solve(sheet.block, sheet.name, sheet.given.fence, sheet.outer, sheet.files, log, norms, replaced)
    first = next(entry for entry in log.entries if entry.severity == "error")
    raise CaseError(first.message, first.span, first.hint)
