"""Gaps in a sampled curve where its function has a pole."""

import statistics
from collections.abc import Callable, Sequence

_HALVINGS = 30
_GROWTH = 100  # of a peak under these halvings; a jump or a kink stays far below


def with_gaps(
    xs: Sequence[float], ys: Sequence[float], function: Callable[[float], float | None]
) -> tuple[tuple[float, ...], tuple[float | None, ...]]:
    """Each sharp peak is followed up between its neighbours. `function` gives None where it has no value."""
    middle = statistics.median(ys)
    sizes = [abs(y - middle) for y in ys]

    def grows(first: int, second: int) -> bool:
        ends = [(sizes[first], xs[first]), (sizes[second], xs[second])]
        for _ in range(_HALVINGS):
            x = (ends[0][1] + ends[1][1]) / 2
            if (y := function(x)) is None or abs(y - middle) > _GROWTH * max(sizes[first], sizes[second]):
                return True
            ends = [max(ends), (abs(y - middle), x)]
        return False

    hit, after = set(), set()
    for index, size in enumerate(sizes):
        beside = [at for at in (index - 1, index + 1) if 0 <= at < len(xs)]
        low, high = min(sizes[at] for at in beside), max(sizes[at] for at in beside)
        if size < high or size < 1.1 * low or size <= 1e-9 * abs(middle):
            continue
        if len(beside) == 2 and size > 1e9 * high > 0:  # a sample that misses the pole by rounding only
            hit.add(index)
        else:
            after |= {min(index, at) for at in beside if grows(index, at)}
    points: list[tuple[float, float | None]] = []
    for index, (x, y) in enumerate(zip(xs, ys, strict=True)):
        points += [(x, None if index in hit else y)] + [(x, None)] * (index in after)
    return tuple(x for x, _ in points), tuple(y for _, y in points)
