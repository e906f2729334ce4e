"""The API sand case, meshed and solved, beside openpile's warm solve. The argument is openpile's Python."""

import json
import subprocess
import sys
from math import pi
from pathlib import Path

from timing import best_of, report

from calcdoc.geotech.lateral import Deflection, LateralPile, Model
from calcdoc.geotech.springs import ApiSand, Ramp, Zone

SAND = ApiSand(Ramp(0, 20, 0, 360), 1, 40_000, (2.970, 3.419, 53.79))
PILE = LateralPile(0, 20, ((20, 210e6 * pi / 64 * (1 - 0.96**4)),), (Zone(0, 20, SAND),))


def solve(elements: int) -> Deflection:
    return Model(PILE, 20 / elements).solve((600, 0))[1]


ours, state = best_of(30, lambda: solve(200)), solve(200)
report("API sand, 200 elements", f"{1000 * ours:.1f} ms; {1000 * state.y[0]:.2f} mm; {state.moment.max():.0f} kNm")
growth = best_of(10, lambda: solve(3200)) / best_of(10, lambda: solve(400))
report("8 times the elements", f"{growth:.1f} times the time", "about 8 at most", growth < 9)
if len(sys.argv) > 1:
    command = [sys.argv[1], str(Path(__file__).with_name("peer_openpile.py"))]
    peer = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)
    report("openpile 1.0.3", f"{1000 * peer['seconds']:.0f} ms; {1000 * peer['y']:.2f} mm; {peer['M']:.0f} kNm")
    report("faster than openpile", f"{peer['seconds'] / ours:.0f} times", "50 at least", peer["seconds"] >= 50 * ours)
