"""Plain text as boxes. WeasyPrint takes longer over one short line than over a whole formula."""

import re

from ..language.diagnostics import CaseError
from .boxes import Box, beside, text_box
from .font import glyph

# Letters and signs that need no shaping.
_SIMPLE = re.compile("[ -~\u00a0-\u00ac\u00ae-\u017f\u0391-\u03c9\u2013\u2014\u2018-\u201e\u2030\u2074\u2212]*")


def plain_line(text: str, size: float) -> Box | None:
    """None for text that only a full text layout can set."""
    try:
        return text_box(tuple(map(glyph, text)), size) if _SIMPLE.fullmatch(text) else None
    except CaseError:
        return None


def filled_lines(words: list[Box], space: Box, width: float) -> list[Box] | None:
    """None if a word is wider than the line."""
    lines: list[list[Box]] = []
    used = width
    for word in words:
        if word.width > width:
            return None
        if used + space.width + word.width > width:
            lines.append([word])
            used = word.width
        else:
            lines[-1] += [space, word]
            used += space.width + word.width
    return [beside(line) for line in lines]
