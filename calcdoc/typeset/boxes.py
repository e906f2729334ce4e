"""Boxes with a known width, height and depth. x runs right, y up from the baseline."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from .font import Glyph


@dataclass(frozen=True, slots=True)
class Run:
    glyphs: tuple[Glyph, ...]
    size: float
    stretch: tuple[float, float] = (1.0, 1.0)  # beyond the largest variant of a bracket or brace


@dataclass(frozen=True, slots=True)
class Rule:
    width: float
    thickness: float  # upward from its position


@dataclass(frozen=True, slots=True)
class Box:
    width: float = 0.0
    height: float = 0.0
    depth: float = 0.0
    parts: tuple[tuple[float, float, Box | Run | Rule], ...] = ()
    overhang: float = 0.0  # the italic correction included in the width; a subscript tucks under it

    def flattened(self, x: float = 0, y: float = 0) -> Iterator[tuple[float, float, Run | Rule]]:
        """What is to be drawn, in reading order."""
        for dx, dy, part in self.parts:
            if isinstance(part, Box):
                yield from part.flattened(x + dx, y + dy)
            else:
                yield x + dx, y + dy, part


def text_box(glyphs: tuple[Glyph, ...], size: float, overhang: float = 0.0) -> Box:
    return Box(
        (sum(glyph.width for glyph in glyphs) + overhang) * size,
        max((glyph.top for glyph in glyphs), default=0) * size,
        max((-glyph.bottom for glyph in glyphs), default=0) * size,
        ((0, 0, Run(glyphs, size)),),
        overhang * size,
    )


def rule_box(width: float, thickness: float) -> Box:
    return Box(width, thickness, 0, ((0, 0, Rule(width, thickness)),))


def place(*placed: tuple[float, float, Box], width: float | None = None) -> Box:
    return Box(
        max((x + box.width for x, _, box in placed), default=0) if width is None else width,
        max((y + box.height for _, y, box in placed), default=0),
        max((box.depth - y for _, y, box in placed), default=0),
        placed,
    )


def beside(boxes: Iterable[Box]) -> Box:
    x, height, depth, placed = 0.0, 0.0, 0.0, []
    for box in boxes:
        if box.parts:
            placed.append((x, 0.0, box))
        x, height, depth = x + box.width, max(height, box.height), max(depth, box.depth)
    return Box(x, height, depth, tuple(placed))


def stacked(lines: list[Box], gap: float, pitch: float = 0.0) -> Box:
    """Lines below one another, on the baseline of the first. Baselines are at least `pitch` apart."""
    y, placed = 0.0, []
    for index, line in enumerate(lines):
        if index:
            y -= max(lines[index - 1].depth + gap + line.height, pitch)
        placed.append((0.0, y, line))
    return place(*placed)


def centred_on(box: Box, y: float) -> Box:
    return place((0, y - (box.height - box.depth) / 2, box))
