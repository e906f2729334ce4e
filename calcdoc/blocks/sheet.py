"""The sheet a block calculates on. Its steps are lines of the case language, so the print is the calculation."""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from functools import lru_cache

from ..language.diagnostics import NOWHERE, CaseError, Log, Source
from ..language.files import Files
from ..language.lines import split_lines
from ..language.parser import parse_statement
from ..language.steps import Check, Row, run
from ..language.syntax import Note, Statement
from ..language.tables import Table
from ..language.units import unit
from ..language.values import Namespace, Quantity, Scope
from .declaration import Block
from .inputs import Given


@lru_cache(maxsize=4096)
def _parsed(text: str) -> tuple[Statement, ...]:
    return tuple(parse_statement(line) for line in split_lines(Source("", text, ",").whole()))


@dataclass(eq=False)
class Sheet:
    block: Block
    name: str
    given: Given
    files: Files
    log: Log
    scope: Scope = field(default_factory=Scope)
    # What the block's template prints, by the keys it uses.
    parts: dict[str, list[Row]] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)
    figures: dict[str, object] = field(default_factory=dict)
    facts: dict[str, object] = field(default_factory=dict)
    payload: object = None
    _rows: list[Row] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.scope.values.update(self.given.numbers)

    def __contains__(self, name: str) -> bool:
        return name in self.scope.values

    def part(self, key: str) -> None:
        """The following steps belong to this part of the template."""
        self._rows = self.parts.setdefault(key, [])

    def calc(self, text: str) -> None:
        """Run lines of the case language and keep them for printing."""
        opening = self.given.fence.opening
        for statement in _parsed(text):
            try:
                row = run(statement, self.scope, self.log)
            except CaseError as error:
                message = f"`{self.block.name}` cannot calculate `{statement.span.text}`: {error.message}"
                raise CaseError(message, opening, "check the block's inputs") from None
            self.add(replace(row, span=opening))

    def add(self, row: Row) -> None:
        self._rows.append(
            replace(row, block=self.given.words.get("titel", self.name)) if isinstance(row, Check) else row
        )

    def not_made(self, title: str, reason: str) -> None:
        """A verification that cannot be made. It is printed as such and never counts as met."""
        self.add(Check(True, None, Note(title, "", NOWHERE), self.given.fence.opening, reason=reason))

    def let(self, name: str, value: Quantity) -> None:
        """A name for a value that is printed elsewhere, such as a table cell."""
        self.scope.values[name] = value

    def literal(self, value: Quantity) -> str:
        """A stand-in by which a step can use a value that has no symbol. It prints as the number."""
        name = f"Zahl_{len(self.scope.unnamed)}"
        self.scope.unnamed.add(name)
        self.let(name, value)
        return name

    def value(self, name: str, in_unit: str = "") -> float:
        return self.scope.value(name).to(unit(in_unit)).value

    def optional(self, name: str, in_unit: str = "") -> float | None:
        return self.value(name, in_unit) if name in self else None

    def error(self, message: str, at: str = "", hint: str = "") -> CaseError:
        """An error at the input `at`, or at the opening fence."""
        return CaseError(message, self.given.span(at), hint)

    def warn(self, message: str, at: str = "", hint: str = "") -> None:
        self.log.warn(message, self.given.span(at), hint)

    @property
    def rows(self) -> list[Row]:
        return [*self.given.rows, *(row for rows in self.parts.values() for row in rows)]

    @property
    def checks(self) -> list[Check]:
        return [row for row in self.rows if isinstance(row, Check)]

    def namespace(self) -> Namespace:
        """What later lines may use: the inputs, the table's columns and the declared results."""
        namespace = Namespace(self.block.name, dict(self.given.numbers), self.payload)
        if self.given.table:
            for column in self.given.table.columns:
                namespace.members.setdefault(column.name, column.as_column())
        for name, value in self.scope.values.items():
            if isinstance(value, Quantity) and any(result.matches(name) for result in self.block.results):
                namespace.members[name] = value
        return namespace
