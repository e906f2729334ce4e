"""Nodes to boxes, by the rules of TeX with the constants of the font's OpenType MATH table."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache

from .boxes import Box, Run, beside, centred_on, place, rule_box, stacked, text_box
from .font import constant, glyph, variants
from .nodes import (
    OVERBAR,
    UNDERBAR,
    Accent,
    Fenced,
    Fraction,
    Limits,
    Matrix,
    Node,
    Radical,
    Role,
    Row,
    Scripts,
    Space,
    Styled,
    Symbol,
)

_SPACE: dict[Role, float] = {"sum": 0.22, "product": 0.18, "relation": 0.28}
_THIN = 0.17
_RULE = 0.05  # lighter than the font's own, to match 10 pt text on paper
_BREAK_ORDER: tuple[Role, ...] = ("relation", "separator", "sum", "product")
_INDENT = 1.0
LINE_GAP, LINE_PITCH = 0.5, 1.5


@dataclass(frozen=True)
class Style:
    display: bool = True  # fractions keep the full size
    level: int = 0  # 1 in a script, 2 in a script's script

    @property
    def size(self) -> float:
        return (1.0, 0.72, 0.58)[self.level]

    @property
    def script(self) -> Style:
        return Style(False, min(self.level + 1, 2))

    def length(self, name: str) -> float:
        return constant(name) * self.size


DISPLAY, INLINE = Style(), Style(display=False)


_OPENING, _MINUS = Symbol("("), Symbol("−")


def lay_out(node: Node, style: Style = DISPLAY, limit: float = math.inf) -> Box:
    """The node's box, broken into stacked lines where that is needed and possible to keep within `limit`."""
    box = _natural(node, style)
    return box if box.width <= limit else _lay_out(node, style, limit)


@lru_cache(maxsize=8192)
def _natural(node: Node, style: Style) -> Box:
    return _lay_out(node, style, math.inf)


def _lay_out(node: Node, style: Style, limit: float) -> Box:
    match node:
        case Symbol():
            return _symbol(node, style)
        case Space():
            return Box(node.width * style.size)
        case Row():
            lines = break_row(node.items, style, limit)
            if len(lines) == 1:
                return lines[0]
            return centred_on(stacked(lines, LINE_GAP * 0.7, LINE_PITCH * 0.9), style.length("AxisHeight"))
        case Fraction():
            return _fraction(node, style, limit)
        case Scripts():
            return _scripts(node, style, limit)
        case Limits():
            return _limits(node, style)
        case Radical():
            return _radical(node, style, limit)
        case Fenced():
            return _fenced(node, style, limit)
        case Accent():
            return _accent(node, style)
        case Matrix():
            return _matrix(node, style, limit)
        case Styled():
            return lay_out(node.body, replace(style, display=node.display), limit)


def _symbol(node: Symbol, style: Style) -> Box:
    if node.role == "large" and len(node.text) == 1:
        chosen = variants(node.text)[-1 if style.display else 0]
        box = centred_on(text_box((chosen,), style.size), style.length("AxisHeight"))
        return replace(box, overhang=chosen.italic_correction * style.size)
    glyphs = tuple(glyph(character, node.face) for character in node.text)
    slanted = glyphs and "italic" in node.face
    return text_box(glyphs, style.size, glyphs[-1].italic_correction if slanted else 0.0)


def _role(node: Node) -> Role:
    if isinstance(node, Scripts | Limits):
        return _role(node.base)
    return node.role if isinstance(node, Symbol) else "plain"


def _gap(before: Node, after: Node, style: Style) -> float:
    left, right = _role(before), _role(after)
    opens = isinstance(after, Fenced) or after == _OPENING
    follows_operand = left == "plain" and before not in (_OPENING, _MINUS)
    if left == "large" or (left == "function" and not opens) or (follows_operand and right in ("function", "large")):
        return max(_THIN, _SPACE.get(right, 0)) * style.size
    if style.level:
        return 0.0
    return max(_SPACE.get(left, 0), _SPACE.get(right, 0), _THIN * 1.5 if left == "separator" else 0)


def _line(items: Sequence[Node], style: Style, limit: float = math.inf) -> Box:
    """Items on one line. If they are too wide, the widest is made to fit what the others leave."""
    boxes = [lay_out(item, style) for item in items]
    gaps = [0.0, *(_gap(items[i - 1], items[i], style) for i in range(1, len(items)))][: len(items)]
    excess = sum(box.width for box in boxes) + sum(gaps) - limit
    if excess > 0 and boxes:
        widest = max(range(len(boxes)), key=lambda i: boxes[i].width)
        boxes[widest] = lay_out(items[widest], style, boxes[widest].width - excess)
    return beside(part for gap, box in zip(gaps, boxes, strict=True) for part in ((Box(gap), box) if gap else (box,)))


def break_row(items: Sequence[Node], style: Style, limit: float, indent: float = _INDENT) -> list[Box]:
    """Lines within `limit`, broken before the loosest operators. All but the first are indented."""
    if limit == math.inf:
        return [_line(items, style)]
    lines: list[list[Node]] = []
    for piece in _pieces(list(items), style, limit - indent, 0):
        room = limit - (indent if len(lines) > 1 else 0)
        if lines and _line(lines[-1] + piece, style).width <= room:
            lines[-1] += piece
        else:
            lines.append(piece)
    first, *rest = lines or [[]]
    return [
        _line(first, style, limit),
        *(beside((Box(indent), _line(line, style, limit - indent))) for line in rest),
    ]


def _pieces(items: list[Node], style: Style, limit: float, rank: int) -> list[list[Node]]:
    """Stretches that should stay together: whole terms, or factors where a term is too wide."""
    if rank == len(_BREAK_ORDER) or (rank and _line(items, style).width <= limit):
        return [items]
    role = _BREAK_ORDER[rank]
    groups: list[list[Node]] = [[]]
    for index, item in enumerate(items):
        if index and _role(items[index - 1] if role == "separator" else item) == role:
            groups.append([])
        groups[-1].append(item)
    return [piece for group in groups for piece in _pieces(group, style, limit, rank + 1)]


def _fraction(node: Fraction, style: Style, limit: float) -> Box:
    inner = style if style.display else style.script
    margin = 0.1 * style.size
    above, below = (lay_out(part, inner, limit - 4 * margin) for part in (node.above, node.below))
    axis, thickness = style.length("AxisHeight"), _RULE * style.size
    gap = style.length("FractionNumDisplayStyleGapMin" if style.display else "FractionNumeratorGapMin")
    up, down = (
        (
            style.length("FractionNumeratorDisplayStyleShiftUp"),
            style.length("FractionDenominatorDisplayStyleShiftDown"),
        )
        if style.display
        else (0.42 * style.size, 0.36 * style.size)  # the font's values would spread the lines of a paragraph
    )
    width = max(above.width, below.width) + 4 * margin
    placed = [
        ((width - above.width) / 2, max(up, axis + thickness / 2 + gap + above.depth), above),
        ((width - below.width) / 2, min(-down, axis - thickness / 2 - gap - below.height), below),
    ]
    if node.ruled:
        placed.append((margin, axis - thickness / 2, rule_box(width - 2 * margin, thickness)))
    return place(*placed, width=width)


def _scripts(node: Scripts, style: Style, limit: float) -> Box:
    sub, sup = (lay_out(part, style.script) if part else None for part in (node.sub, node.sup))
    base = lay_out(node.base, style, limit - max(sub.width if sub else 0, sup.width if sup else 0) - 0.1)
    placed, right = [(0.0, 0.0, base)], base.width
    if node.primes:
        primes = text_box((glyph("′"),) * node.primes, style.size)
        placed.append((right - 0.03 * style.size, 0.04 * style.size, primes))
        right += primes.width - 0.06 * style.size
    is_letter = isinstance(node.base, Accent) or (isinstance(node.base, Symbol) and node.base.role != "large")
    up = down = 0.0
    if sup:
        up = max(style.length("SuperscriptShiftUp"), sup.depth + style.length("SuperscriptBottomMin"))
        up = up if is_letter else max(up, base.height - sup.height * 0.7)
    if sub:
        down = max(style.length("SubscriptShiftDown"), sub.height - style.length("SubscriptTopMax"))
        down = down if is_letter else max(down, base.depth - 0.05)
    if sub and sup:
        lack = max(0.0, style.length("SubSuperscriptGapMin") * 0.7 - (up - sup.depth + down - sub.height))
        up, down = up + lack / 2, down + lack / 2
    if sub:
        placed.append((base.width - base.overhang, -down, sub))
    if sup:
        placed.append((right, up, sup))
    box = place(*placed)
    return replace(box, width=box.width + style.length("SpaceAfterScript"))


def _limits(node: Limits, style: Style) -> Box:
    if not style.display and _role(node.base) in ("large", "function"):
        return lay_out(Scripts(node.base, node.under, node.over), style)
    base, gap = lay_out(node.base, style), style.length("UpperLimitGapMin")
    levels = [(0.0, base)]
    if node.under:
        under = lay_out(node.under, style.script)
        levels.append((-base.depth - gap - under.height, under))
    if node.over:
        over = lay_out(node.over, style.script)
        levels.append((base.height + gap + over.depth, over))
    width = max(box.width for _, box in levels)
    return place(*(((width - box.width) / 2, y, box) for y, box in levels), width=width)


def _stretched(character: str, extent: float, size: float, exact: bool = False) -> Box:
    """A bracket or root sign that spans `extent`."""
    sizes = variants(character)
    chosen = next((g for g in sizes if (g.top - g.bottom) * size >= extent * (0.85 if exact else 1)), sizes[-1])
    factor = extent / ((chosen.top - chosen.bottom) * size)
    factor = max(factor, 0.8 if exact else 1.0)
    run = Run((chosen,), size, (1.0, factor))
    return Box(chosen.width * size, chosen.top * size * factor, -chosen.bottom * size * factor, ((0, 0, run),))


def _radical(node: Radical, style: Style, limit: float) -> Box:
    body = lay_out(node.body, style, limit - 1.5 * style.size)
    gap = style.length("RadicalDisplayStyleVerticalGap" if style.display else "RadicalVerticalGap")
    top = max(body.height, 0.6 * style.size) + gap
    thickness = style.length("RadicalRuleThickness")
    sign = _stretched("√", top + thickness + max(body.depth, 0.1 * style.size), style.size, exact=True)
    lift, left = top + thickness - sign.height, 0.0
    placed = []
    if node.degree:
        degree = lay_out(node.degree, style.script.script)
        placed.append((0.0, lift - sign.depth + 0.58 * (sign.height + sign.depth), degree))
        left = max(0.0, degree.width + style.length("RadicalKernAfterDegree"))
    start = left + sign.width
    bar = rule_box(body.width + 0.08 * style.size, thickness * 0.9)
    return place(*placed, (left, lift, sign), (start, 0, body), (start, top + thickness * 0.1, bar))


def _fenced(node: Fenced, style: Style, limit: float) -> Box:
    body = lay_out(node.body, style, limit - 1.6 * style.size)
    is_tall = body.height + body.depth > 1.3 * style.size

    def fence(character: str) -> Box:
        if not character:
            return Box(0.1 * style.size)
        if not is_tall:
            return text_box((glyph(character),), style.size)
        sign = _stretched(character, 0.96 * (body.height + body.depth), style.size)
        return centred_on(sign, (body.height - body.depth) / 2)

    return beside((fence(node.opening), body, fence(node.closing)))


def _accent(node: Accent, style: Style) -> Box:
    base, size = lay_out(node.base, style), style.size
    letter = (
        glyph(node.base.text, node.base.face) if isinstance(node.base, Symbol) and len(node.base.text) == 1 else None
    )
    middle = letter.accent_position * size if letter else base.width / 2
    if node.mark in (OVERBAR, UNDERBAR):
        bar = rule_box(0.78 * letter.width * size if letter else base.width, _RULE * size)
        y = base.height + 0.11 * size if node.mark == OVERBAR else -base.depth - 0.16 * size
        placed = (middle - bar.width / 2, y, bar)
    else:
        sizes = variants(node.mark, vertical=False)
        fitting = (g for g in sizes if letter or (g.right - g.left) * size >= 0.8 * base.width)
        mark = next(fitting, sizes[-1])
        is_brace = node.mark in "⏞⏟"
        factor = base.width / ((mark.right - mark.left) * size) if is_brace else 1.0
        box = Box(0, mark.top * size, -mark.bottom * size, ((0, 0, Run((mark,), size, (factor, 1.0))),))
        y = -base.depth - 0.1 * size - box.height if node.mark == "⏟" else base.height + 0.08 * size + box.depth
        placed = (middle - (mark.left + mark.right) / 2 * size * factor, y, box)
    return replace(place((0, 0, base), placed, width=base.width), overhang=base.overhang)


def _matrix(node: Matrix, style: Style, limit: float) -> Box:
    count = len(node.alignments)
    cells = [[lay_out(cell, style, limit / count - node.gap) for cell in cells] for cells in node.rows]
    widths = [max((line[i].width for line in cells if i < len(line)), default=0) for i in range(count)]
    lines = []
    for line in cells:
        x, placed = 0.0, []
        for box, width, alignment in zip(line, widths, node.alignments, strict=False):
            placed.append((x + (width - box.width) * {"l": 0, "c": 0.5, "r": 1}[alignment], 0.0, box))
            x += width + node.gap * style.size
        lines.append(place(*placed))
    return centred_on(stacked(lines, 0.35 * style.size, 1.35 * style.size), style.length("AxisHeight"))
