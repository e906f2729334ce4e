"""Everything that a case came to."""

from dataclasses import dataclass, field

from ..language.diagnostics import Diagnostic, Log, Source, Span
from ..language.files import Files
from ..language.front_matter import FrontMatter
from ..language.prose import Prose
from ..language.scope import Scope
from ..language.steps import Check, Row
from ..language.values import Quantity
from ..sheet.sheet import Sheet
from .nachweisumfang import OPEN
from .scope import Finding


@dataclass(frozen=True)
class Lines:
    """A `calc` block."""

    rows: list[Row]
    span: Span


@dataclass(frozen=True)
class Listing:
    span: Span


Item = Prose | Lines | Listing | Sheet


@dataclass
class Calculation:
    """Everything a case came to. With errors in the log it is incomplete and must not be printed."""

    name: str
    files: Files
    log: Log = field(default_factory=Log)
    front: FrontMatter = field(default_factory=FrontMatter)
    items: list[Item] = field(default_factory=list)
    scope: Scope = field(default_factory=Scope)
    sources: list[Source] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)  # the Nachweisumfang
    unconfirmed_factors: dict[str, Span] = field(default_factory=dict)  # that `calc` lines use, with the first use
    places: dict[Diagnostic, Item] = field(default_factory=dict)  # where each warning is printed

    @property
    def sheets(self) -> list[Sheet]:
        return [item for item in self.items if isinstance(item, Sheet)]

    @property
    def open_states(self) -> list[str]:
        return list(dict.fromkeys(found.limit_state for found in self.findings if found.status == OPEN))

    @property
    def unconfirmed(self) -> list[str]:
        of_blocks = (key for sheet in self.sheets for key in sheet.standards.unconfirmed)
        return list(dict.fromkeys([*of_blocks, *self.unconfirmed_factors]))

    @property
    def rows(self) -> list[Row]:
        return [row for item in self.items if isinstance(item, Lines | Sheet) for row in item.rows]

    @property
    def checks(self) -> list[Check]:
        return [row for row in self.rows if isinstance(row, Check)]

    @property
    def values(self) -> dict[str, Quantity]:
        found = {name: value for name, value in self.scope.values.items() if isinstance(value, Quantity)}
        for owner, namespace in self.scope.blocks.items():
            members = namespace.members.items() if namespace else ()
            found |= {f"{owner}.{name}": value for name, value in members if isinstance(value, Quantity)}
        return found
