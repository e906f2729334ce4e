"""What a sounding shows within a layer. The same soil must carry the same, whether typed or sounded."""

import math
from bisect import bisect
from dataclasses import dataclass
from itertools import accumulate, pairwise

from ..geotech.curves import polyline
from ..geotech.soil import SAME_DEPTH
from ..geotech.sounding import Sounding
from ..language.numbers import order

_STEP = 0.05  # m; the sounding is taken as level over at most this
_THINNEST_BAND = 0.25  # m; a thinner dip of q_c is the scatter of one soil, not a layer
_OTHER_SOIL = 1 / 3  # of the least q_c; a dip below that is no scatter
_THINNEST_SOFT, _NEARBY = 0.15, 0.6  # m of such dips within this distance; less may be a change of rods


@dataclass
class _Dip:
    top: float
    bottom: float
    weak: float = 0.0  # so much of it lies below the least q_c
    is_soft: bool = False


class Cone:
    """In kN and m. A band in which q_c stays below `least` is weak: it carries nothing, as a typed layer would."""

    def __init__(self, sounding: Sounding, least: float) -> None:
        self.depths, self.resistances = [sounding.depths[0]], list[float]()
        readings = zip(sounding.depths, sounding.resistances, strict=True)
        for (top, upper), (bottom, lower) in pairwise(readings):
            count = math.ceil((bottom - top) / _STEP - 1e-9)
            self.depths += [top + (bottom - top) * (i + 1) / count for i in range(count)]
            self.resistances += [upper + (lower - upper) * (i + 0.5) / count for i in range(count)]
        self.weak_bands = self._bands_below(least)
        self._sums: dict[tuple[tuple[float, ...], tuple[float, ...]], list[float]] = {}

    def _bands_below(self, least: float) -> list[tuple[float, float]]:
        """A firm streak that is too thin to be a layer does not part two weak stretches, unless it outweighs them."""
        dips: list[_Dip] = []
        for (top, bottom), resistance in zip(pairwise(self.depths), self.resistances, strict=True):
            if order(resistance, least) >= 0:
                continue
            if not dips or top - dips[-1].bottom >= min(_THINNEST_BAND, dips[-1].weak) + SAME_DEPTH:
                dips.append(_Dip(top, bottom))
            dip = dips[-1]
            dip.bottom, dip.weak = bottom, dip.weak + bottom - top
            dip.is_soft |= resistance < _OTHER_SOIL * least
        soft = [dip for dip in dips if dip.is_soft]
        tops, sums = [dip.top for dip in soft], [0, *accumulate(dip.weak for dip in soft)]

        def counts(dip: _Dip) -> bool:
            nearby = sums[bisect(tops, dip.top + _NEARBY)] - sums[bisect(tops, dip.top - _NEARBY)]
            return dip.weak >= _THINNEST_BAND - SAME_DEPTH or (dip.is_soft and nearby >= _THINNEST_SOFT - SAME_DEPTH)

        return [(dip.top, dip.bottom) for dip in dips if counts(dip)]

    def is_weak(self, depth: float) -> bool:
        return any(top <= depth < bottom for top, bottom in self.weak_bands)

    def softer_part(self, top: float, bottom: float) -> float:
        """The q_c under which a quarter of the stretch stays. Firm seams would lift a mean far above that."""
        first = min(max(bisect(self.depths, top + SAME_DEPTH) - 1, 0), len(self.resistances) - 1)
        within = sorted(self.resistances[first : max(bisect(self.depths, bottom - SAME_DEPTH), first + 1)])
        return within[len(within) // 4]

    def mean_of(self, points: tuple[float, ...], values: tuple[float, ...], top: float, bottom: float) -> float:
        """The mean over depth of a table's value at each q_c. In a thin dip below the table it falls in proportion."""
        if (points, values) not in self._sums:
            sums = [0.0]
            for (upper, lower), resistance in zip(pairwise(self.depths), self.resistances, strict=True):
                value = 0 if self.is_weak((upper + lower) / 2) else polyline(resistance, (0, *points), (0, *values))
                sums.append(sums[-1] + value * (lower - upper))
            self._sums[points, values] = sums
        first, last = (polyline(depth, self.depths, self._sums[points, values]) for depth in (top, bottom))
        return (last - first) / (bottom - top)
