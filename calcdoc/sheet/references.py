"""Reading a `tabelle` that an input names, by a declaration of its columns."""

from collections.abc import Collection
from dataclasses import dataclass, replace

from ..language.diagnostics import CaseError, Span, nearest, suggest
from ..language.syntax import Name, walk
from ..language.tables import Table, TableColumn
from .declaration import Field
from .inputs import check_number, chosen, header_text
from .sheet import Sheet
from .solving import solved_as
from .tabulate import in_kn_and_m

# Each row of these tables is calculated by itself, so that a sum of others is a case like any other.
_SEPARATE_ROWS = ("tabelle", "kombinationen")


@dataclass(frozen=True)
class Record:
    """One row, in kN, m and degrees. An empty cell, like a missing column, has no entry."""

    numbers: dict[str, float]
    words: dict[str, str]
    span: Span


def named_table(sheet: Sheet, name: str) -> Table:
    table = solved_as(sheet, name).sheet.given.table
    assert table is not None
    if not table.totals:
        return table
    dropped = [] if name in _SEPARATE_ROWS else table.totals
    for row in dropped:
        message, hint = f"this total is not read as a row of `{name}`", "if it is one, give it a label of its own"
        sheet.log.warn("total_left_out", message, table.columns[0].cells[row].span, hint, row + 1)
    kept = sorted(set(range(len(table))) - set(dropped))
    return replace(table, columns=[column.rows(kept) for column in table.columns])


def operands_of(sheet: Sheet, name: str) -> set[str]:
    """The names that the computed columns of that table use."""
    formulas = named_table(sheet, name).formulas
    return {node.name for formula in formulas for node in walk(formula.expr) if isinstance(node, Name)}


def records(
    sheet: Sheet, name: str, may_be_empty: Collection[str] = (), passed_over: Collection[str] = ()
) -> list[Record]:
    """The rows of the table that the input `name` refers to. Numbers must fill their column unless `may_be_empty`."""
    table, declared = named_table(sheet, name), sheet.block.input(name)
    assert declared is not None
    rows = [Record({}, {}, cell.span) for cell in table.columns[0].cells]
    with sheet.log.all_or_nothing():
        for column in (column for column in table.columns if column.name not in passed_over):
            with sheet.log.catching():
                spec = next((spec for spec in declared.columns if spec.matches(column.name)), None)
                if spec:
                    _fill(rows, spec, column, spec.name in may_be_empty)
                else:
                    _refuse_unknown(column, operands_of(sheet, name), declared)
    for spec in declared.columns:
        if spec.required and not any(spec.matches(column.name) for column in table.columns):
            raise CaseError(
                f"as `{name}`, this table needs a column `{header_text(spec)}`", table.columns[0].span, spec.help
            )
    return rows


def _refuse_unknown(column: TableColumn, operands: set[str], declared: Field) -> None:
    """A misspelt load must not pass as a remark. Text, and what feeds a computed column, may stand beside."""
    known = [spec.name for spec in declared.columns]
    is_remark = column.unit is None and not nearest(column.name, known, 0.75)
    if not is_remark and column.name not in operands:
        raise CaseError(
            f"column `{column.name}` is unknown to `{declared.name}`", column.span, suggest(column.name, known)
        )


def _fill(rows: list[Record], spec: Field, column: TableColumn, may_be_empty: bool) -> None:
    numeric = column.as_column()
    for index, (row, cell) in enumerate(zip(rows, column.cells, strict=True)):
        is_empty = cell.value is None and not cell.text
        if is_empty and (may_be_empty or not (spec.is_numeric or spec.required)):
            continue
        if spec.is_numeric:
            check_number(spec, numeric.at(index), cell.span)
            row.numbers[spec.name] = in_kn_and_m(numeric.at(index))
        elif is_empty:
            raise CaseError(f"this cell of `{spec.name}` is empty", cell.span, spec.help)
        else:
            text = cell.text or str(cell.value)
            row.words[spec.name] = chosen(spec, text, cell.span) if spec.kind == "choice" else text
