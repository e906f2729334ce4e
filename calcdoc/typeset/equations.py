"""A chain of equations as lines: broken at `=` first, then inside a stage, and aligned at the first `=`."""

import math
from collections.abc import Sequence

from .boxes import Box, beside
from .layout import DISPLAY, break_row, lay_out
from .nodes import Node, Row, Symbol, row

_RELATION_GAP = 0.28
_CONTINUED = 1.6  # a broken stage goes on a little right of its first term


def equation_lines(
    head: Node,
    stages: Sequence[tuple[Symbol, Node]],
    limit: float,
    head_width: float = 0,
    first_limit: float = math.inf,
) -> list[Box]:
    """`head`, then each relation with its stage. A `head_width` aligns the relations of several equations."""
    *above, start = break_row(row(head).items, DISPLAY, limit)
    lines = [*above, beside((start, Box(max(0.0, head_width - start.width))))]
    indent = lines[-1].width + _RELATION_GAP
    if above or indent > limit / 3:
        indent = _CONTINUED
    for index, (sign, stage) in enumerate(stages):
        items = row(sign, stage).items
        whole, start_x = lay_out(Row(items)), lines[-1].width + _RELATION_GAP
        if start_x + whole.width <= (min(limit, first_limit) if len(lines) == 1 else limit):
            lines[-1] = beside((lines[-1], Box(_RELATION_GAP), whole))
            continue
        broken = [beside((Box(indent), line)) for line in break_row(items, DISPLAY, limit - indent, _CONTINUED)]
        if index == 0 and start_x <= indent:
            lines[-1] = beside((lines[-1], Box(-lines[-1].width), broken.pop(0)))
        lines += broken
    return lines


def widest_stage(head: Node, stages: Sequence[tuple[Symbol, Node]]) -> float:
    """The width needed to break at relations only."""
    return lay_out(head).width + _RELATION_GAP + max((lay_out(row(*stage)).width for stage in stages), default=0)
