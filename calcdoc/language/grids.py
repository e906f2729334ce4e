"""Tables as written: pipe tables, CSV and XLSX become the same grid of text cells with positions."""

import io
import re
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from . import limits
from .diagnostics import CaseError, Source, Span
from .files import Files, decode
from .records import NUMERIC, Mark, Records, csv_records, too_large, xlsx_records
from .units import find_unit

_SPACED = re.compile(r"[-+−–]?[1-9][0-9]{0,2}(?: [0-9]{3})+(?:[.,][0-9]+)?")
_TOTAL = re.compile(r"(?:(?:gesamt|zwischen)?summe|(?:ins)?gesamt|(?:grand |sub)?total|sum|gesamtergebnis|σ|∑):?")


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
        records, mark = xlsx_records(data, name, span, sheet)
    elif data.startswith(b"\xd0\xcf\x11\xe0"):
        raise CaseError(f"`{name}` is an old or encrypted Excel file", span, "save it as XLSX or CSV")
    elif sheet is not None:
        raise CaseError(f"`{name}` has no sheets", span, "`blatt` applies to XLSX files only")
    else:
        records, mark = csv_records(decode(data, name, span), name, span)
    return _checked(_grid(records, name, mark, span), span)


def _checked(grid: Grid, span: Span) -> Grid:
    if not grid.rows:
        raise CaseError("the table has no rows", span, "write the values below the header")
    if len(grid.rows) > limits.TABLE_ROWS or len(grid.header) > limits.TABLE_COLUMNS:
        raise too_large(span)
    return grid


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
        if any(found) and None not in found and len(named) == len(found) and not any(map(NUMERIC.fullmatch, names)):
            joined = [f"{name} [{unit}]" if unit else name for name, unit in zip_longest(names, units, fillvalue="")]
            if not any("[" in name for name in names):
                return [*records[:index], (line, joined), *records[index + 2 :]]
        if any(map(NUMERIC.fullmatch, cells)):
            break
    return records


def _header_index(rows: list[list[Span]]) -> int:
    """Title rows come first and are narrower than the header, which holds no bare number."""
    filled = [[cell.text for cell in row if cell.text] for row in rows[:20]]
    widest = max(map(len, filled))
    textual = [i for i, cells in enumerate(filled) if not any(NUMERIC.fullmatch(cell) for cell in cells)]
    for i in textual:
        if len(filled[i]) == widest and any(cell.endswith("]") for cell in filled[i]):
            return i
    return next((i for i in textual if len(filled[i]) == widest), next((i for i in textual if len(filled[i]) > 1), 0))
