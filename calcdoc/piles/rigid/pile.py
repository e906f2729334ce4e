"""The steps of `pfahl-starr`."""

import operator
from collections.abc import Callable

from ...geotech.lateral import Deflection
from ...ground.profile import need_ground
from ...ground.states import Severity, in_worse_state, states_down_to
from ...ground.strength import DRAINED, UNDRAINED
from ...sheet.coverage import Demand
from ...sheet.rules import require
from ...sheet.search import find_length
from ...sheet.sheet import Sheet
from ..lateral.earth import slope_condition
from . import beam, capacity, model_tests, service
from .drawing import rigid_pile

_LONGEST = 30.0
_STATIONS = (2.0, 3.0, 4.0, 5.0, 6.0, 8.0, 12.0, 20.0)  # m
_SEVERITY: Severity = {
    "H_zul": operator.neg,
    "H_u": operator.neg,
    "H_g": operator.neg,
    "M_max,k": abs,
    "V_max,k": abs,
    "u_0": abs,
}


def stations(sheet: Sheet) -> list[float]:
    """Short steps keep the search out of soil that it does not need, and away from piles so long that they bend."""
    ground = need_ground(sheet)
    return [min(depth, _LONGEST, ground.depth) for depth in (*_STATIONS, *ground.boundaries)]


def in_each_state(sheet: Sheet, calculate: Callable[[Sheet], object], more: tuple[str, ...] = ()) -> None:
    """`more` names further results of which the greater counts."""
    length, method = sheet.value("L", "m"), sheet.given.words["verfahren"]
    is_open = len(states_down_to(sheet, length)) > 1
    if method not in ("coyle", "kempfert") or not is_open:
        in_worse_state(sheet, length, calculate, {**_SEVERITY, **dict.fromkeys(more, abs)})
        return
    # Coyle's method knows one state only, and Kempfert's H* is read for one.
    state, other = (UNDRAINED, DRAINED) if method == "coyle" else (DRAINED, UNDRAINED)
    fork = sheet.fork({"zustand": state})
    calculate(fork)
    sheet.take_over(fork)
    sheet.part("allowed", "querwiderstand")
    sheet.not_made(f"Horizontallast im {other}en Zustand", f"Gerechnet ist nur der {state}e Zustand.", False)


def carries(sheet: Sheet) -> None:
    pressure = capacity.allowed_load(sheet)
    if not sheet.fails():
        service.bedding(sheet)
        beam.verify_bending(sheet, beam.ways_to_calculate(sheet, pressure))


def calculate(sheet: Sheet) -> list[Deflection]:
    """Returns the pile in service, in each way that it was calculated."""
    pressure = capacity.allowed_load(sheet)
    sheet.shown.figures["system"] = rigid_pile(sheet, pressure)
    if sheet.given.words["verfahren"] == "coyle" and "H_k" in sheet:
        model_tests.coyle_rotation(sheet)
    service.bedding(sheet)
    ways = beam.ways_to_calculate(sheet, pressure)
    if "ψ_C" in sheet and sheet.shown.facts(beam.BeamFacts).bends:
        sheet.notice("coyle_bends", "`ψ_C` holds for a rigid pile, but this one bends", "verfahren", "use `pfahl-quer`")
    beam.verify_bending(sheet, ways)
    beam.lower_allowed_load(sheet, ways)
    beam.raise_displacement(sheet, ways)
    return beam.section_forces(sheet, ways)


def _calculate_on_slope(sheet: Sheet) -> None:
    calculate(sheet)
    sheet.part("allowed", "querwiderstand")
    slope_condition(sheet, sheet.value("L", "m"))


def run(sheet: Sheet) -> None:
    capacity.check_inputs(sheet)
    if "L" not in sheet:
        require(sheet, ("H_k",), "for a sought length")
        if sheet.given.words["verfahren"] == "kempfert":
            raise sheet.error("`H_stern` is read for one length, so that cannot be sought", "L", "use `brinch-hansen`")
        find_length(
            sheet, lambda trial: in_each_state(trial, carries), stations(sheet), "den Nachweis der Horizontallast"
        )
    in_each_state(sheet, _calculate_on_slope)
    if "H_k" in sheet:
        sheet.coverage.pile(sheet.value(capacity.width_of(sheet), "m"), sheet.value("L", "m"))
        least_factor = 1.35  # its forces are characteristic
        moment, shear = (
            least_factor * sheet.value(name, unit) for name, unit in (("M_max,k", "kNm"), ("V_max,k", "kN"))
        )
        sheet.coverage.demands.append(Demand(sheet.value(capacity.width_of(sheet), "m"), None, None, moment, shear))
        sheet.coverage.follows_ec7 = False
        sheet.coverage.doubts["querwiderstand"] = "Nachgewiesen nur mit globaler Sicherheit, nicht nach DIN EN 1997-1."
    if "sand" in sheet.given:
        model_tests.dense_sand(sheet)
