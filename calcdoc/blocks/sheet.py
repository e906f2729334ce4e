"""The sheet a block calculates on. Its steps are lines of the case language, so the print is the calculation."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import lru_cache

from ..geotech.standards import PARTIAL_FACTORS, VALUES
from ..language.binding import Binder
from ..language.diagnostics import NOWHERE, CaseError, Log, Source
from ..language.evaluate import evaluate
from ..language.files import Files
from ..language.lines import split_lines
from ..language.parser import parse_statement
from ..language.steps import Check, Row, run, stated
from ..language.syntax import Bound, Call, Note, Remark, Statement
from ..language.tables import Table, TableColumn
from ..language.units import unit
from ..language.values import Namespace, Quantity, Scope
from .declaration import Block
from .inputs import Given
from .norms import Norms
from .tabulate import quantity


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
    norms: Norms
    outer: Scope  # the case's names as they stood at this block
    scope: Scope = field(default_factory=Scope)
    # What the block's template prints, by the keys it uses.
    parts: dict[str, list[Row]] = field(default_factory=dict)
    tables: dict[str, Table] = field(default_factory=dict)
    figures: dict[str, object] = field(default_factory=dict)
    facts: dict[str, object] = field(default_factory=dict)
    notices: list[str] = field(default_factory=list)
    payload: object = None
    shortfall: str = ""  # why the block ended without some of its results
    offered: list[TableColumn] = field(default_factory=list)  # computed columns for later lines
    replaced: dict[str, Quantity] = field(default_factory=dict)  # inputs that a row or a trial has set
    unconfirmed: list[str] = field(default_factory=list)
    used_norms: set[str] = field(default_factory=set)
    stated_norms: set[str] = field(default_factory=set)  # those that need not be printed again
    situation: str = field(init=False)
    cost: float = 0  # in units of `Work`
    _rows: list[Row] = field(default_factory=list)

    def __post_init__(self) -> None:
        self.scope.values.update(self.given.numbers)
        self.situation = self.given.words.get("situation", self.norms.situation)

    def __contains__(self, name: str) -> bool:
        return name in self.scope.values

    def trial(self, values: Mapping[str, Quantity]) -> Sheet:
        """A blank sheet with the same inputs and these values, which is never printed."""
        sheet = Sheet(self.block, self.name, self.given, self.files, self.log.quiet(), self.norms, self.outer)
        sheet.scope.values.update({**self.replaced, **values})
        sheet.replaced, sheet.situation = {**self.replaced, **values}, self.situation
        return sheet

    def adopt(self, trial: Sheet) -> None:
        """What a trial whose results are used has to say."""
        self.unconfirmed += trial.unconfirmed
        self.used_norms |= trial.used_norms
        self.notices += [key for key in trial.notices if key not in self.notices]
        self.facts = trial.facts | self.facts
        for entry in trial.log.entries:
            self.log.add(entry)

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

    def state(self, name: str, value: Quantity, text: str, source: str = "") -> None:
        """Print a value that no formula here gives: a table's entry, or the result of a numerical method."""
        self.let(name, value)
        self.add(stated(name, value, Note(text, source), self.given.fence.opening))

    def found(self, name: str, value: float, decimals: int | None = None, in_unit: str = "", about: str = "") -> None:
        """State a declared result, which the mechanics gave in kN and m or in `in_unit`."""
        result = self.block.declared(name)
        self.state(name, quantity(value, result.unit, decimals, in_unit), about or result.meaning)

    def remark(self, text: str) -> None:
        """`text` may hold the author's words."""
        self.add(Remark(Note(text.replace("$", r"\$")), self.given.fence.opening))

    def enter(self, situation: str) -> None:
        """Go on in another design situation, whose factors are printed anew when they are used."""
        if situation != self.situation:
            self.situation = situation
            self.stated_norms -= {entry.symbol for entry in PARTIAL_FACTORS.values()}

    def norm(self, *keys: str) -> None:
        """Print values of the standards under their symbols, unless that is done. A formula is only noted as used."""
        for entry in (VALUES[key] for key in keys if VALUES[key].symbol not in self.stated_norms):
            self.used_norms.add(entry.symbol)
            self.stated_norms.add(entry.symbol)
            own = self.given.numbers.get(entry.symbol) or self.norms.values.get(entry.key)
            if not entry.confirmed and own is None:
                self.unconfirmed.append(entry.key)
            if entry.digits:
                assert entry.key in self.block.norms, entry.key
                value, note = self.norms.look_up(entry.key, self.situation, own)
                self.state(entry.symbol, value, note.text, note.source)
                above = self.outer.values.get(entry.symbol)
                if (
                    entry.key in PARTIAL_FACTORS
                    and own is None
                    and isinstance(above, Quantity)
                    and above.value != value.value
                ):
                    hint = f"to use that one, add the input `{entry.symbol} = {entry.symbol}`"
                    self.warn(f"this block takes `{entry.symbol}` = {value}, not the {above} defined above", hint=hint)

    def norm_value(self, key: str, situation: str = "") -> float:
        """Without printing it, for choosing what governs."""
        return (
            self.norms.look_up(key, situation or self.situation, self.given.numbers.get(VALUES[key].symbol))[0]
            .to(VALUES[key].unit)
            .value
        )

    def notice(self, key: str, message: str, at: str = "", hint: str = "") -> None:
        """The method is used outside its range. The template says so under this key, and the command line warns."""
        self.notices += [key] * (key not in self.notices)
        self.warn(message, at, hint)

    def refuse(self, names: tuple[str, ...], reason: str) -> None:
        """An input that would have no effect is an error: its author counts on one."""
        for name in names:
            if name in self.given.spans:
                raise self.error(f"`{name}` has no effect {reason}", name, "remove this line")

    def is_varied(self, name: str) -> bool:
        return self.given.spans.get(name) is self.given.fence.opening

    def overruled(self, rows: Table) -> None:
        """An input has no effect beside a full column of its name. Varying it would print one result many times."""
        for column in rows.columns:
            if column.name in self.given.spans and all(cell.value or cell.text for cell in column.cells):
                message = f"`{column.name}` has no effect, since every row of the table gives its own"
                if self.is_varied(column.name):
                    raise self.error(message, column.name, "remove that column")
                self.warn(message, column.name, "remove this line")

    def require(self, names: tuple[str, ...], reason: str) -> None:
        for name in names:
            if name not in self and name not in self.given and (spec := self.block.input(name)):
                raise self.error(
                    f"`{self.block.name}` needs the input `{name}` {reason}", hint=f"add `{name} = …`: {spec.help}"
                )

    def not_made(self, title: str, reason: str, is_verification: bool = True) -> None:
        """A verification that cannot be made. It is printed as such and never counts as met."""
        self.add(Check(is_verification, None, Note(title, "", NOWHERE), self.given.fence.opening, reason=reason))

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

    def apply(self, function: str, argument: Quantity, in_unit: str) -> float:
        """The value of a function that a step has defined, for a curve or a search. Nothing is printed."""
        call = Call(function, (Bound(None, argument),))
        return evaluate(Binder(self.scope, self.log).bind(call)).to(in_unit).value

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

    @property
    def utilisation(self) -> float:
        """The greatest. One that fails without a ratio counts as infinite."""
        verifications = [check for check in self.checks if check.is_verification and check.passed is not None]
        ratios = (
            check.utilisation.result.value if check.utilisation else 0 if check.passed else math.inf
            for check in verifications
        )
        return max(ratios, default=0)

    def namespace(self) -> Namespace:
        """What later lines may use: the inputs, the table's columns and the declared results."""
        namespace = Namespace(self.block.name, dict(self.given.numbers), self.payload, self, self._why_absent)
        for column in (*self.offered, *(self.given.table.columns if self.given.table else ())):
            namespace.members.setdefault(column.name, column.as_column())
        for name, value in self.scope.values.items():
            if isinstance(value, Quantity) and self.block.result(name):
                namespace.members[name] = value
        return namespace

    def _why_absent(self, name: str) -> str:
        usual = "the block lacks the inputs for this result, or its method does not give it"
        return (self.shortfall or usual) if self.block.result(name) else ""
