"""The shell model: one pile, and the case that finds κ for all load tests of Mörchen's Anlage A."""

from pathlib import Path

from timing import best_of, report

import calcdoc
from calcdoc.geotech.shells import Shells

one = best_of(30, lambda: Shells(0.325, 0.025, 2.6, 40, 10, 0.2174, 150).edge_loads(0.8 * 4.599))
report("shell model, one pile of 150 shells", f"{1000 * one:.1f} ms", "under 10 ms", one < 0.01)
case = Path(__file__).parent.parent / "cases" / "moerchen-probebelastungen.md"
report("κ for all of Anlage A", f"{best_of(2, lambda: calcdoc.evaluate_case(case)):.1f} s")
