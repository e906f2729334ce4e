"""`kombinationen`: the structural engineer's table of factors on the load cases."""

from collections import defaultdict
from collections.abc import Sequence
from math import copysign, isclose

from ..geotech.standards import SITUATIONS, VALUES
from ..language.diagnostics import CaseError, suggest
from ..language.names import canonical, keyword
from ..language.tables import Cell, TableColumn
from ..sheet.declaration import choice
from ..sheet.inputs import chosen
from ..sheet.references import named_table
from ..sheet.sheet import Sheet
from .cases import ACCIDENT, ACCIDENTAL, PERMANENT, USUAL, VARIABLE, LoadCase
from .factors import ONE, Factor, standard_factor
from .rules import LEAST_FACTOR, Choice, Listed, Term

_SITUATION = choice("Situation", SITUATIONS, "Situation", "")
_RAISED = 1.12  # times the usual γ, that a factor of reliability may add
_LARGEST = 3  # of a factor


def _plain(name: str) -> str:
    return keyword(canonical(name))


def read_given(sheet: Sheet, cases: Sequence[LoadCase]) -> list[Listed]:
    every = named_table(sheet, "kombinationen").columns
    names = next((column for column in every if keyword(column.name) == "kombination"), every[0])
    columns = [column for column in every if column is not names]
    situations = next((column for column in columns if _SITUATION.matches(column.name)), None)
    by_case = _columns_by_case(cases, names, [column for column in columns if column is not situations])
    listed: dict[str, list[Choice]] = defaultdict(list)
    seen: set[str] = set()
    for row, cell in enumerate(names.cells):
        name = cell.text or str(cell.value or "")
        if not name or name in seen:
            raise CaseError("each combination needs a name of its own", cell.span, "the first column names them")
        seen.add(name)
        factors = [(case, factor) for case, column in by_case if (factor := _factor(case, column.cells[row]))]
        named = situations.cells[row] if situations else None
        situation = chosen(_SITUATION, named.text, named.span) if named and named.text else _situation(sheet, factors)
        leading = max((abs(factor) for case, factor in factors if case.kind == VARIABLE), default=0)
        terms = tuple(_term(sheet, case, factor, situation, leading) for case, factor in factors)
        listed[situation].append(Choice(terms, name=name))
    for case, column in by_case:
        if not any(_factor(case, cell) for cell in column.cells):
            message = f"no combination holds the load case `{case.name}`"
            sheet.warn("idle_case", message, column.span, "give it a factor, or remove it", case.name)
    usual = [term.weight for key in listed if key != ACCIDENT for row in listed[key] for term in row.terms]
    if usual and max(map(abs, usual)) <= 1:
        message, hint = "no factor of these combinations exceeds 1", "they must be design combinations, with γ·ψ"
        sheet.warn("unfactored", message, "kombinationen", hint)
    return [Listed(situation, tuple(choices)) for situation, choices in listed.items()]


def _columns_by_case(
    cases: Sequence[LoadCase], names: TableColumn, columns: list[TableColumn]
) -> list[tuple[LoadCase, TableColumn]]:
    known = [_plain(case.name) for case in cases]
    if _plain(names.name) in known:
        raise CaseError("the first column must name the combinations", names.span, "add a column `Kombination`")
    for column in columns:
        if _plain(column.name) not in known and any(cell.value for cell in column.cells):
            hint = suggest(column.name, [case.name for case in cases])
            raise CaseError(f"there is no load case `{column.name}`", column.span, hint)
    found = []
    for case in cases:
        own = [column for column in columns if _plain(column.name) == _plain(case.name)]
        if known.count(_plain(case.name)) > 1:
            raise CaseError(f"two load cases are named `{case.name}`", case.span, "the combinations find them by name")
        if len(own) != 1:
            raise CaseError(f"the combinations need one column `{case.name}`", names.span, "write 0 where it is absent")
        found.append((case, own[0]))
    return found


def _factor(case: LoadCase, cell: Cell) -> float:
    if cell.value is None and (cell.text or case.kind == PERMANENT):
        raise CaseError(f"`{case.name}` has no factor here", cell.span, "write a number, and 0 where it is absent")
    if cell.value is None:
        return 0.0
    least = 0 if case.kind == PERMANENT else -_LARGEST
    if cell.value.unit or not least <= cell.value.value <= _LARGEST:
        raise CaseError(
            f"{cell.value} is no factor", cell.span, f"write γ times ψ, a number from {least} to {_LARGEST}"
        )
    return cell.value.value


def _situation(sheet: Sheet, factors: list[tuple[LoadCase, float]]) -> str:
    """Of a row that names none: the one that its load cases name, else the block's."""
    named = {case.situation for case, _ in factors}
    return ACCIDENT if ACCIDENT in named else next((one for one in SITUATIONS if one in named), sheet.situation)


def _term(sheet: Sheet, case: LoadCase, factor: float, situation: str, leading: float) -> Term:
    """The table gives γ ψ. A variable action counts whole if its factor reaches its γ, or is the row's greatest and at
    least 1; otherwise its γ is taken out to leave ψ. A factor that no γ explains is an amount of load."""
    size, key = abs(factor), "γ_G" if case.kind == PERMANENT else "γ_Q"
    standard = standard_factor(sheet, key, situation)
    upper = Factor(case.upper) if case.upper and situation == USUAL else standard
    if case.kind == ACCIDENTAL or (case.kind == PERMANENT and size < LEAST_FACTOR):
        return Term(case, factor, ONE)
    usual = max(case.upper or 0, VALUES[key].value(USUAL), standard_factor(sheet, key, USUAL).value)
    if size > _RAISED * usual + 1e-9:
        common = max(upper, standard, key=lambda one: one.value)
        return Term(case, factor / common.value, common)
    is_reduced = isclose(size, upper.value * case.accompanying) or not 1 <= size == leading
    if case.kind == VARIABLE and size < upper.value and is_reduced:
        return Term(case, factor / upper.value, upper)
    known = [standard, standard_factor(sheet, "γ_G,inf", situation)][: 1 + (key == "γ_G")]
    return Term(case, copysign(1, factor), next((one for one in known if isclose(one.value, size)), Factor(size)))
