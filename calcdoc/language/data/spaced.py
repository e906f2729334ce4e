"""Columns of numbers that only spaces separate, as measuring instruments write them."""

import re

from ..diagnostics import CaseError, Source

_NUMBER = re.compile(r"[-+−]?[0-9]+(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)?")
_HEADER_CUTS = (r" {2,}(?![ \[(])", r" +(?![ \[(])(?![^\[\]()]{0,30}[\])])", r"(?<=[\])]) +", r" +")


def with_tabs(text: str, name: str) -> str:
    """The same lines with tabs between their cells. A text of another kind stays as it is."""
    lines = text.split("\n")
    widths = [len(cells) if all(map(_NUMBER.fullmatch, cells)) else 0 for cells in map(str.split, lines)]
    rows = [index for index, width in enumerate(widths) if width > 1]
    if not rows or 2 * len(rows) <= sum(bool(line.strip()) for line in lines[rows[0] :]) or "\t" in lines[rows[0]]:
        return text
    first, width = rows[0], widths[rows[0]]
    for index, line in enumerate(lines):
        cells = line.split() if index >= first else _header_cells(line.lstrip("# ").rstrip()[:2000], width)
        if index >= first and cells and len(cells) != width:
            hint = "spaces cannot show an empty cell; complete the row, or separate the columns by semicolons"
            place = Source(name, text).whole().lines()[index]
            raise CaseError(f"this row has {len(cells)} values, the first has {width}", place, hint)
        lines[index] = "\t".join(cells)
    return "sep=\t\n" + "\n".join(lines)


def _header_cells(line: str, width: int) -> list[str]:
    return next((cells for cut in _HEADER_CUTS if len(cells := re.split(cut, line)) == width), [line])
