"""Tables as written: pipe tables, CSV and XLSX become the same grid of text cells with positions."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from dataclasses import dataclass
from itertools import pairwise, zip_longest
from typing import Any, Literal

from . import limits
from .diagnostics import CaseError, Source, Span, suggest
from .files import Files, clean, decode
from .numbers import may_be_thousands
from .units import find_unit

_SPACED = re.compile(r"[-+−–]?[1-9][0-9]{0,2}(?: [0-9]{3})+(?:[.,][0-9]+)?")
_TOTAL = re.compile(r"(?:(?:gesamt|zwischen)?summe|(?:ins)?gesamt|(?:grand |sub)?total|sum|gesamtergebnis|σ|∑):?")
_NUMERIC = re.compile(r"[-+−–]?[0-9][0-9.,]*(?:[eE][-+]?[0-9]+)?")


@dataclass(frozen=True)
class Grid:
    header: list[Span]
    rows: list[list[Span]]
    file: str = ""
    # Lines above the header of a data file, such as a title.
    preamble: tuple[str, ...] = ()


def pipe_cells(line: Span) -> list[Span]:
    cuts = [match.start() for match in re.finditer(r"(?<!\\)\|", line.text)]
    ends = [*cuts[1:], len(line.text)]
    cells = [line.part(start + 1, end).stripped() for start, end in zip(cuts, ends, strict=True)]
    return cells if cells[-1].text else cells[:-1]


def pipe_grid(lines: list[Span]) -> Grid:
    header, *rows = (pipe_cells(line) for line in lines)
    if rows and all(re.fullmatch(":?[-–—]+:?", cell.text) for cell in rows[0]):
        rows, lines = rows[1:], [lines[0], *lines[2:]]
    for line, row in zip(lines[1:], rows, strict=True):
        if row and all(re.fullmatch(":?-{3,}:?", cell.text) for cell in row):
            raise CaseError("a block holds at most one table", line, "give the second table a block of its own")
        if len(row) != len(header):
            hint = "every row needs one `|` more than the table has columns, also for empty cells"
            raise CaseError(f"this row has {len(row)} cells, the header has {len(header)}", line, hint)
    return _checked(Grid(header, [row for row in rows if any(cell.text for cell in row)]), lines[0])


def file_grid(files: Files, written: str, span: Span, sheet: str | None = None) -> Grid:
    name = files.locate(written, span)
    data = files.read(name, span)
    if data.startswith(b"PK\x03\x04"):
        records, mark = _xlsx_records(data, name, span, sheet)
    elif data.startswith(b"\xd0\xcf\x11\xe0"):
        raise CaseError(f"`{name}` is an old or encrypted Excel file", span, "save it as XLSX or CSV")
    elif sheet is not None:
        raise CaseError(f"`{name}` has no sheets", span, "`blatt` applies to XLSX files only")
    else:
        records, mark = _csv_records(decode(data, name, span), name, span)
    return _checked(_grid(records, name, mark, span), span)


def _checked(grid: Grid, span: Span) -> Grid:
    if not grid.rows:
        raise CaseError("the table has no rows", span, "write the values below the header")
    if len(grid.rows) > limits.TABLE_ROWS or len(grid.header) > limits.TABLE_COLUMNS:
        raise _too_large(span)
    return grid


def _too_large(span: Span) -> CaseError:
    hint = f"at most {limits.TABLE_ROWS} rows and {limits.TABLE_COLUMNS} columns"
    return CaseError("the table is too large", span, hint)


Records = list[tuple[int, list[str]]]  # line number and cells
Mark = Literal[",", ".", ""]


def _csv_records(text: str, name: str, span: Span) -> tuple[Records, Mark]:
    if text.count("\n") > 10 * limits.TABLE_ROWS:
        raise _too_large(span)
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
    numbers = [
        cell.strip().lstrip("-+−–") for _, cells in records for cell in cells if _NUMERIC.fullmatch(cell.strip())
    ]
    marks: tuple[Mark, ...] = (",", ".")
    for mark in marks:
        decimal = re.compile(rf"[^{mark}]*\{mark}[0-9]+(?:[eE].*)?")
        if any(decimal.fullmatch(number) and not may_be_thousands(number, mark) for number in numbers):
            return records, mark
    return records, "." if delimiter == "," else ","


def _delimiter(text: str) -> str:
    lines = [line for line in re.sub('"[^"]*"', "x", text).split("\n") if line.strip()]
    for delimiter in ";\t|":
        if sum(delimiter in line for line in lines) > len(lines) / 2:
            return delimiter
    # One column of decimal commas must not be taken for two columns: its header has no comma of its own.
    words = [re.sub(r"_\w+(,\w+)+(?= *\[[^,]*$|$)", "", line) for line in lines if not _NUMERIC.fullmatch(line.strip())]
    return "," if any("," in line for line in words) else ";"


def _xlsx_records(data: bytes, name: str, span: Span, sheet: str | None) -> tuple[Records, Mark]:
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
                raise _too_large(span)
            if number <= 2 * limits.TABLE_ROWS:
                found.append(row[: 2 * limits.TABLE_COLUMNS])
        return found

    try:
        if sum(entry.file_size for entry in zipfile.ZipFile(io.BytesIO(data)).infolist()) > limits.UNPACKED_XLSX_BYTES:
            raise _too_large(span)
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
    # Numbers are written with a comma here, so only a text cell such as 1.200 is doubtful.
    return records, ","


def _cell_text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, datetime.date):
        return value.strftime("%d.%m.%Y")
    if isinstance(value, int | float) and not isinstance(value, bool):
        percent = "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or "")
        return f"{value * 100 if percent else value:.15g}".replace(".", ",") + (" %" if percent else "")
    return "" if value is None else clean(str(value))


def _grid(records: Records, name: str, mark: Mark, span: Span) -> Grid:
    """Lays the records out as text, a line each, so that errors can point at cells."""
    text, line_now, placed = io.StringIO(), 1, []
    for line, cells in _with_units_joined(records):
        tidy = [" ".join(cell.split()) for cell in cells]
        tidy = [cell.replace(" ", "") if _SPACED.fullmatch(cell) else cell for cell in tidy]
        if not any(tidy):
            continue
        text.write("\n" * (line - line_now))
        line_now, row = line, []
        for index, cell in enumerate(tidy):
            text.write("; " if index else "")
            row.append((text.tell(), text.tell() + len(cell)))
            text.write(cell)
        placed.append(row)
    source = Source(name, text.getvalue(), mark, is_data=True)
    rows = [[Span(source, *cell) for cell in row] for row in placed]
    if not rows:
        raise CaseError(f"`{name}` is empty", span, "it needs a header row and values")
    first = _header_index(rows)
    used = [i for i, cell in enumerate(rows[first]) if cell.text]
    for spans in rows[first + 1 :]:
        if stray := next((cell for i, cell in enumerate(spans) if cell.text and i not in used), None):
            hint = "name the column in the header; a decimal comma in a comma-separated file needs quotes"
            raise CaseError("this cell stands in a column without a header", stray, hint)
        if total := next((cell for cell in spans if _TOTAL.fullmatch(cell.text.lower())), None):
            hint = "remove the row and use `summe`; if it is a row like the others, give it another label"
            raise CaseError("this row looks like a total and would be counted twice", total, hint)
    header, *body = (
        [row[i] if i < len(row) else Span(source, row[-1].end, row[-1].end) for i in used] for row in rows[first:]
    )
    return Grid(header, body, name, tuple(" ".join(cell.text for cell in row if cell.text) for row in rows[:first]))


def _with_units_joined(records: Records) -> Records:
    """Units may stand in a row of their own below the names."""
    for index, ((line, names), (_, cells)) in enumerate(pairwise(records[:20])):
        units = [cell.strip().strip("[]()") for cell in cells]
        named = [name for name, unit in zip(names, units, strict=False) if unit and name.strip() and "[" not in name]
        found = [find_unit(unit) if len(unit) < 12 and unit != "1" else None for unit in units if unit]
        if any(found) and None not in found and len(named) == len(found) and not any(map(_NUMERIC.fullmatch, names)):
            joined = [f"{name} [{unit}]" if unit else name for name, unit in zip_longest(names, units, fillvalue="")]
            if not any("[" in name for name in names):
                return [*records[:index], (line, joined), *records[index + 2 :]]
        if any(map(_NUMERIC.fullmatch, cells)):
            break
    return records


def _header_index(rows: list[list[Span]]) -> int:
    """Title rows come first and are narrower than the header, which holds no bare number."""
    filled = [[cell.text for cell in row if cell.text] for row in rows[:20]]
    widest = max(map(len, filled))
    textual = [i for i, cells in enumerate(filled) if not any(_NUMERIC.fullmatch(cell) for cell in cells)]
    for i in textual:
        if len(filled[i]) == widest and any(cell.endswith("]") for cell in filled[i]):
            return i
    return next((i for i in textual if len(filled[i]) == widest), next((i for i in textual if len(filled[i]) > 1), 0))
