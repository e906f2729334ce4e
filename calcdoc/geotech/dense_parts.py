"""The parts of a layout whose piles stand closer than the rest, and so may fail as a block of their own.

A place is x + iy, in m.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import connected_components

Members = NDArray[np.intp]

_SIDES = (1, 1j, -1, -1j)
_STEP = 1.25  # between the distances at which piles are taken to belong together
_DENSER = 1.03  # times as dense must a block become by losing an outer row


def dense_parts(places: NDArray[Any], farthest: float) -> list[Members]:
    """Each once, with two piles at least. Piles more than `farthest` apart do not join."""
    apart = np.abs(places - places[:, None])
    nearest = float(apart[apart > 0].min(initial=farthest))
    found: dict[bytes, Members] = {}
    while farthest > nearest:
        count, cluster = connected_components(apart < farthest)
        for members in (np.flatnonzero(cluster == i) for i in range(count)):
            if len(members) > 1 and members.tobytes() not in found:
                found |= {part.tobytes(): part for part in (members, *_cores(places, members))}
        farthest /= _STEP
    return list(found.values())


def _cores(places: NDArray[Any], members: Members) -> Iterator[Members]:
    """The rectangle that is left when sparse outer rows are taken off, then the same of the other piles."""
    while len(members) > 3:
        steps = places[members] - places[members, None]
        to_nearest = steps[np.arange(len(members)), np.argsort(np.abs(steps), axis=1)[:, 1]]
        turn = np.exp(-1j * np.angle(np.sum((to_nearest / np.abs(to_nearest)) ** 4)) / 4)
        turned, spacing = places * turn, float(np.median(np.abs(to_nearest)))
        # A row that juts out on both sides can be taken off whole, or cut back.
        starts = [members, *(_peeled(turned, members, spacing, ways) for ways in (_SIDES[::2], _SIDES[1::2]))]
        cores = [_peeled(turned, start, spacing, _SIDES) for start in starts]
        yield from cores
        members = np.setdiff1d(members, max(cores, key=len))
    if len(members) > 1:
        yield members


def _peeled(places: NDArray[Any], members: Members, spacing: float, ways: tuple[complex, ...]) -> Members:
    def density(part: Members) -> float:
        return len(part) / float((np.ptp(places[part].real) + spacing) * (np.ptp(places[part].imag) + spacing))

    while True:
        sides = ((places[members] * way).real for way in ways)
        smaller = [part for along in sides if len(part := members[along < along.max() - spacing / 4]) > 1]
        best = max(smaller, key=density, default=members)
        if density(best) < _DENSER * density(members):
            return members
        members = best
