"""`tabelle`: any table, with computed columns."""

from dataclasses import replace

from ..language.diagnostics import AlreadyReported, CaseError
from ..language.names import indexed
from ..language.parser import parse_statement
from ..language.scope import Namespace
from ..language.syntax import Assignment
from ..language.tables import Table, add_computed_column
from ..language.values import Quantity
from ..sheet.declaration import PRINTED, TABLE_FILE, TITLE
from ..sheet.sheet import Sheet
from ..sheet.solving import Block


def _offer_cells_by_printed_row(sheet: Sheet, table: Table) -> None:
    """A column leaves out its totals, but `T.R_3` is the third row as printed."""
    for column in table.columns if table.totals else ():
        entries = column.every_row().cells
        for row in range(table.totals[0], len(table)):
            name, entry = indexed(column.name, row + 1), entries[row]
            if table.get(name):
                continue
            if isinstance(entry, Quantity):
                sheet.given.numbers[name] = entry
            elif row < len(table) - len(table.totals):
                # An empty cell must stay an error, rather than lead to a later row.
                sheet.offered.append(replace(column.rows([row]), name=name))


def _run(sheet: Sheet) -> None:
    table, scope, log = sheet.given.table, sheet.given.scope, sheet.log
    assert table is not None
    with log.all_or_nothing():
        for line in sheet.given.formulas:
            _offer_cells_by_printed_row(sheet, table)
            scope.blocks[sheet.name] = Namespace(
                sheet.block.name, sheet.members()
            )  # so that a formula can use `summe(T.x)`
            try:
                formula = parse_statement(
                    line, scope.values.new_child(dict.fromkeys(one.name for one in table.columns))
                )
                if not isinstance(formula, Assignment):
                    raise CaseError("only columns can be defined here", line.code, "move this line to a `calc` block")
                add_computed_column(table, formula, scope, log)
            except (CaseError, AlreadyReported) as error:
                with log.catching():
                    raise error
                scope.values[line.defines or ""] = None
                scope.incomplete = True
    _offer_cells_by_printed_row(sheet, table)


BLOCK = Block(
    "tabelle",
    "A table of any columns. Lines `name = formula` add computed columns; `T.name` is a column, `T.name_2` a cell.",
    _run,
    inputs=(TITLE, *TABLE_FILE, PRINTED),
    free_table=True,
    takes_formulas=True,
)
