"""The list of symbols drawn in a few pieces, to the measures of `.symbols` in the stylesheet."""

from markupsafe import Markup

from ..typeset.boxes import Box, place
from ..typeset.formulas import name_node
from ..typeset.layout import INLINE, lay_out
from ..typeset.text import filled_lines, plain_line
from .appendix import SymbolEntry
from .setter import Setter

# In em of the list's own font size.
_SIZE, _GAP, _INDENT, _PITCH, _ASCENT, _BETWEEN = 0.88, 2.0, 4.6, 1.25, 0.89, 0.2
_PER_PIECE = 4


def drawn_symbols(symbols: list[SymbolEntry], setter: Setter) -> list[Markup | SymbolEntry]:
    """Pieces of a few entries each. An entry that cannot be drawn is left for the template."""
    width, pieces = (setter.width / _SIZE - _GAP) / 2, list[list[Box] | SymbolEntry]()
    for entry in symbols:
        box = _entry(entry, width) if setter.draws_text else None
        if box and pieces and isinstance(pieces[-1], list) and len(pieces[-1]) < _PER_PIECE:
            pieces[-1].append(box)
        else:
            pieces.append([box] if box else entry)
    return [
        setter.element(_below(piece), style="display:block") if isinstance(piece, list) else piece for piece in pieces
    ]


def _below(boxes: list[Box]) -> Box:
    placed, y = [], 0.0
    for box in boxes:
        placed.append((0.0, y, box))
        y -= box.height + box.depth
    return place(*placed)


def _entry(entry: SymbolEntry, width: float) -> Box | None:
    sign, space = lay_out(name_node(entry.name), INLINE), plain_line(" ", 1)
    texts = [*entry.meaning.split(), *[f"[{entry.unit or '–'}]"] * (entry.unit is not None)]
    words = [plain_line(word, 1) for word in texts or [" "]]
    if "$" in entry.meaning or not space or None in words or sign.width > _INDENT - 0.4:
        return None
    lines = filled_lines([word for word in words if word], space, width - _INDENT)
    if lines is None:
        return None
    whole = place((0, 0, sign), *((_INDENT, -i * _PITCH, line) for i, line in enumerate(lines)))
    return Box(whole.width, _ASCENT, len(lines) * _PITCH + _BETWEEN - _ASCENT, whole.parts)
