"""Kempfert's figures 8 and 9 for the case's own soil: required length and greatest moment over the wall's height."""

import math
from collections.abc import Callable
from itertools import takewhile

from ...drawing.charts import Axis, Chart, ChartGrid, Curve
from ...geotech.rigid import LimitPressure
from ...ground.profile import need_ground
from ...ground.states import states_down_to
from ...ground.strength import DRAINED, lacks_strength
from ...language.units import unit
from ...sheet.sheet import Sheet
from ...sheet.tabulate import quantity
from ..lateral.hansen import limit_pressure
from . import capacity, service
from .beam import rigid_body

_SLOPES = (0, 15, 25)  # degrees, as in his tests
_DEEPEST = 12.0
_HEIGHTS = 6


def design_charts(sheet: Sheet, loads: Callable[[Sheet], None]) -> None:
    """Each point takes the block's own steps, except that its length is read off the running integrals."""
    ground, own = need_ground(sheet), sheet.value("D", "m")
    known = takewhile(lambda depth: not lacks_strength(sheet, 0, depth), ground.boundaries)
    depth = min(max([sheet.value("L", "m"), *known]), max(_DEEPEST, sheet.value("L", "m")))
    tallest = max(6.0, sheet.value("h_W", "m"))
    heights = tuple(1 + (tallest - 1) * i / (_HEIGHTS - 1) for i in range(_HEIGHTS))
    diameters = [diameter for diameter in (own - 0.1, own, own + 0.1) if diameter > 0.09]
    blanks = [sheet.trial({}).fork({"zustand": state}) for state in states_down_to(sheet, depth) or [DRAINED]]
    pressures = [[(blank, limit_pressure(blank, depth, diameter)) for blank in blanks] for diameter in diameters]
    slopes = [slope for slope in _SLOPES if slope <= (ground.amount(ground.topsoil, "φ'") or 90)]
    rows: tuple[list[Chart], list[Chart]] = ([], [])
    for slope in slopes:
        curves: tuple[list[Curve], list[Curve]] = ([], [])
        for diameter, by_state in zip(diameters, pressures, strict=True):
            points: list[tuple[float | None, float | None]] = []
            for height in heights:
                values = {"h_W": quantity(height, "m"), "D": quantity(diameter, "m"), "β": quantity(slope, "°")}
                points.append(_point([(_loaded(blank.trial(values), loads), limit) for blank, limit in by_state]))
            for found, ordinates in zip(curves, zip(*points, strict=True), strict=True):
                found.append(Curve(heights, ordinates, label=f"D = {quantity(diameter, 'm', 2)}"))
        titles = Axis(unit("m"), "L_erf", "Pfahllänge"), Axis(unit("kNm"), "M_max,k", "Moment")
        for row, y_axis, found in zip(rows, titles, curves, strict=True):
            row.append(Chart(Axis(unit("m"), "h_W", "Wandhöhe"), y_axis, tuple(found)))
    sheet.shown.figures["diagramme"] = ChartGrid(tuple(map(tuple, rows)), tuple(f"β = {slope}°" for slope in slopes))


def _loaded(trial: Sheet, loads: Callable[[Sheet], None]) -> Sheet:
    """With the H_zul that belongs to a failure load of 1 kN."""
    trial.scope.values.pop("B", None)
    loads(trial)
    trial.let("H_u", quantity(1, "kN"))
    capacity.apply_safety(trial)
    return trial


def _point(states: list[tuple[Sheet, LimitPressure]]) -> tuple[float | None, float | None]:
    """The length and the moment, in the state of the soil that needs the longer pile."""

    def length_in(trial: Sheet, pressure: LimitPressure) -> float:
        needed = trial.value("H_k", "kN") / trial.value("H_zul", "kN")
        return pressure.length_for(needed, trial.value("h", "m")) or math.inf

    trial, pressure = max(states, key=lambda state: length_in(*state))
    if math.isinf(length := length_in(trial, pressure)):
        return None, None
    trial.let("L", quantity(length, "m"))
    trial.let("H_zul", trial.scope.value("H_k"))
    if "ξ" in trial and trial.value("ξ") < 2 / 3:  # an own pivot this high fits some heights only
        trial.let("ξ", quantity(2 / 3, ""))
    service.bedding(trial)
    return length, float(rigid_body(trial, pressure).under(trial, trial.value("H_k", "kN")).moment.max())
