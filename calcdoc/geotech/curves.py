"""Curves given by points. Plain Python, so that the blocks that need no more start quickly."""

from bisect import bisect_left
from collections.abc import Sequence


def polyline(x: float, xs: Sequence[float], ys: Sequence[float]) -> float:
    """Linear between the points, whose x does not fall, and level beyond them."""
    i = bisect_left(xs, x)
    if i in (0, len(xs)):
        return ys[min(i, len(xs) - 1)]
    return ys[i - 1] + (ys[i] - ys[i - 1]) * (x - xs[i - 1]) / (xs[i] - xs[i - 1])
