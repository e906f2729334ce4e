"""A rigid cap on linear bedding, set up and solved for 50 combinations: 17 piles, and 170."""

import numpy as np
from timing import best_of, report

from calcdoc.geotech.cap import rigid_cap
from calcdoc.geotech.group import Group, GroupPile
from calcdoc.geotech.springs import Ramp, Winkler, Zone

ZONES = tuple(
    Zone(top, bottom, Winkler(Ramp(top, bottom, k_s, k_s), 1.2))
    for top, bottom, k_s in ((0, 4, 8_000), (4, 9, 25_000), (9, 18, 60_000))
)
LOADS = np.random.default_rng(1).uniform(-1, 1, (50, 6)) * (2000, 2000, 30_000, 15_000, 15_000, 3000)


def solve(count: int) -> None:
    places = [(3.6 * (i % 3 - 1), 1.2 * (i - count / 2)) for i in range(count)]
    piles = [GroupPile(x, y, 0, 0, 18, 3e6, 5e5, True, ZONES) for x, y in places]
    group = Group(piles, rigid_cap([(x, y, 1.2) for x, y in places]), 0)
    for load in LOADS:
        group.solve(load)


if __name__ == "__main__":
    few, many = best_of(7, lambda: solve(17)), best_of(3, lambda: solve(170))
    report("17 piles, 50 linear combinations", f"{few:.3f} s", "under 0.2 s", few < 0.2)
    report("170 piles against 17", f"{many:.2f} s / {few:.3f} s = {many / few:.1f}", "12 at most", many <= 12 * few)
