"""CSV and XLSX files as rows of text, with the decimal mark that their numbers use."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from typing import Any, Literal

from . import limits
from .diagnostics import CaseError, Source, Span, suggest
from .files import clean
from .numbers import may_be_thousands

NUMERIC = re.compile(r"[-+−–]?[0-9][0-9.,]*(?:[eE][-+]?[0-9]+)?")


def too_large(span: Span) -> CaseError:
    hint = f"at most {limits.TABLE_ROWS} rows and {limits.TABLE_COLUMNS} columns"
    return CaseError("the table is too large", span, hint)


Records = list[tuple[int, list[str]]]  # line number and cells
Mark = Literal[",", ".", ""]


def csv_records(text: str, name: str, span: Span) -> tuple[Records, Mark]:
    if text.count("\n") > 10 * limits.TABLE_ROWS:
        raise too_large(span)
    declared = re.match(r"sep=(.)\n", text)
    text = text[5:] if declared else text
    delimiter = declared[1] if declared else _delimiter(text)
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, strict=True, skipinitialspace=delimiter != "\t")
    records, line = [], 1
    try:
        for cells in reader:
            records.append((line, cells))
            line = reader.line_num + 1
    except csv.Error as error:
        place = Source(name, text).whole().lines()[line - 1]
        raise CaseError(f"this row is not valid CSV: {error}", place, "look for an unmatched quotation mark") from None
    mark = _proven_mark([cell for _, cells in records for cell in cells])
    # Only a spreadsheet with decimal commas separates by semicolons, or leaves a comma in a lone column unquoted.
    if not mark and delimiter != "," and not (delimiter == ";" and (";" in text or '"' not in text)):
        lines = Source(name, text).whole().lines()
        for line, cells in records:
            _refuse_thousands_comma(cells, lines[line - 1], "save the file as XLSX, or as CSV with semicolons")
    return records, mark or ("." if delimiter == "," else ",")


def _proven_mark(cells: list[str]) -> Mark:
    """The decimal mark, if some number can be read in one way only."""
    numbers = [cell.strip().lstrip("-+−–") for cell in cells if NUMERIC.fullmatch(cell.strip())]
    marks: tuple[Mark, ...] = (",", ".")
    for mark in marks:
        decimal = re.compile(rf"[^{mark}]*\{mark}[0-9]+(?:[eE].*)?")
        if any(decimal.fullmatch(number) and not may_be_thousands(number, mark) for number in numbers):
            return mark
    return ""


def _refuse_thousands_comma(cells: list[str], span: Span, remedy: str) -> None:
    for cell in cells:
        if may_be_thousands(cell.strip().lstrip("-+−–"), ","):
            meanings = f"{cell.replace(',', '')} or {cell.rstrip('0').rstrip(',')}"
            raise CaseError(f"`{cell}` is ambiguous: it may mean {meanings}", span, remedy)


def _delimiter(text: str) -> str:
    lines = [line for line in re.sub('"[^"]*"', "x", text).split("\n") if line.strip()]
    for delimiter in ";\t|":
        if sum(delimiter in line for line in lines) > len(lines) / 2:
            return delimiter
    # One column of decimal commas must not be taken for two columns: its header has no comma of its own.
    words = [re.sub(r"_\w+(,\w+)+(?= *\[[^,]*$|$)", "", line) for line in lines if not NUMERIC.fullmatch(line.strip())]
    return "," if any("," in line for line in words) else ";"


def xlsx_records(data: bytes, name: str, span: Span, sheet: str | None) -> tuple[Records, Mark]:
    import openpyxl

    def rows(data_only: bool) -> list[tuple[Any, ...]]:
        book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=data_only)
        visible = [page.title for page in book.worksheets if page.sheet_state == "visible"]
        if sheet is None and len(visible) > 1:
            visible = [
                title
                for title in visible
                if any(any(row) for row in book[title].iter_rows(max_row=50, max_col=50, values_only=True))
            ] or visible[:1]
            if len(visible) > 1:
                raise CaseError(f"`{name}` has several sheets", span, f'choose one, as in `blatt = "{visible[0]}"`')
        if sheet is not None and sheet not in book.sheetnames:
            raise CaseError(f"`{name}` has no sheet `{sheet}`", span, suggest(sheet, book.sheetnames))
        page: Any = book[sheet or visible[0]]
        page.reset_dimensions()  # the stored size may be wrong, and rows beyond it would be lost
        found = []
        for number, row in enumerate(page.iter_rows(), 1):
            beyond = row[0 if number > 2 * limits.TABLE_ROWS else 2 * limits.TABLE_COLUMNS :]
            if any(cell.value is not None for cell in beyond) or number > 1 << 20:
                raise too_large(span)
            if number <= 2 * limits.TABLE_ROWS:
                found.append(row[: 2 * limits.TABLE_COLUMNS])
        return found

    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()) > limits.UNPACKED_XLSX_BYTES:
            raise too_large(span)
        with warnings.catch_warnings(action="ignore"):
            values, formulas = rows(True), rows(False)
    except CaseError:
        raise
    except Exception as error:  # openpyxl raises whatever its XML and ZIP readers do
        raise CaseError(f"`{name}` cannot be read as XLSX: {error}", span, "save it again from Excel") from None
    records = []
    for line, (row, written) in enumerate(zip(values, formulas, strict=True), 1):
        for cell, formula in zip(row, written, strict=False):
            if cell.value is None and formula.data_type == "f" and cell.data_type != "str":
                message = f"the formula in cell {formula.coordinate} of `{name}` has no stored result"
                raise CaseError(message, span, "open the file in Excel and save it")
        records.append((line, [_cell_text(cell) for cell in row]))
    # Numbers are written with a comma here, so only text cells are doubtful; 1.200 is refused where it is read.
    texts = [cell for row in values for cell in row if isinstance(cell.value, str)]
    if _proven_mark([cell.value for cell in texts]) != ",":
        for cell in texts:
            _refuse_thousands_comma([cell.value], span, f"cell {cell.coordinate} of `{name}` is text; make it a number")
    return records, ","


def _cell_text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime.date):
        return value.strftime("%d.%m.%Y")
    if isinstance(value, int | float) and not isinstance(value, bool):
        percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
        return f"{value * 100 if percent else value:.15g}".replace(".", ",") + (" %" if percent else "")
    return "" if value is None else clean(str(value))
