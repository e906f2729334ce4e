"""The bedding of an elastic cap, lowered until it takes no more than the soil gives. Wolffersdorff, 3.2."""

import math
from collections.abc import Callable
from itertools import count

import numpy as np

from ...actions.combinations import Combination
from ...geotech.cap import Cap, Footprint, Plate
from ...geotech.soil import MissingParameter
from ...ground.footing import modulus_of_layers, sliding_resistance, state_bearing_pressure
from ...ground.profile import head_depth, need_ground
from ...ground.stresses import pressure_on_cap
from ...sheet.sheet import Sheet
from ...sheet.tabulate import quantity
from ..axial.drag import neutral_point_in_service
from ..lateral.checks import NO_STRENGTH
from .layout import Size
from .pile_types import PileType
from .plate import Outline, elastic_plate
from .solution import Solution

_UNKNOWN = "Die Platte trägt mit; dass der Boden ihren Anteil aufnimmt, ist nicht nachgewiesen."
_ROUNDS = 8  # after which a bedding that still takes too much is left out
_MARGIN = 0.98  # so that each round lands just inside the bound
_STIFFER = 2  # times the bedding that the layers give
_LIFTING = 0.02  # of the piles' axial forces; so much tension in the bedding is only noted


def solve_bedded(
    sheet: Sheet,
    outline: Outline,
    piles: list[Footprint],
    types: dict[Size, PileType],
    solve: Callable[[Cap, Plate], Solution | None],
) -> tuple[Plate, Solution | None]:
    given = {name: sheet.optional(name, "kN/m³") or 0 for name in ("k_v", "k_h")}
    vertical, horizontal = given.values()
    sheet.part("cap_bedding")
    if vertical and _settles_away(sheet, types):
        vertical = given["k_v"] = 0
        sheet.notice("settles", "the soil settles away from the cap, so `k_v` is left out", "k_v", "remove this line")
    ground, width = need_ground(sheet), min(sheet.value("l_x", "m"), sheet.value("l_y", "m"))
    if any(map(ground.is_unbedded, ground.slices(head_depth(sheet), head_depth(sheet) + width))):
        vertical = horizontal = 0
    is_known = any((vertical, horizontal)) and _state_bounds(sheet, bool(vertical), bool(horizontal))
    plate = elastic_plate(sheet, outline, piles, vertical)
    for done in count(1):
        solution = solve(plate.with_sliding(horizontal), plate)
        if solution is None:
            break
        sheet.part("cap_bedding")
        keeps = _vertical_share(sheet, plate, solution, vertical) if vertical else 1
        slides = _horizontal_share(sheet, solution) if horizontal and is_known else 1
        if keeps < 1:
            vertical *= keeps * _MARGIN * (done < _ROUNDS)
            plate = elastic_plate(sheet, outline, piles, vertical)
        elif slides < 1:
            horizontal *= slides * _MARGIN * (done < 2 * _ROUNDS)
        else:
            break
    sheet.part("cap_bedding")
    for (name, typed), taken in zip(given.items(), (vertical, horizontal), strict=True):
        if taken < typed:
            sheet.state(f"{name},red", quantity(taken, "MN/m³"), "angesetzter Bettungsmodul der Platte")
            message = (
                f"`{name}` would take tension or more than the soil gives, and is lowered to {quantity(taken, 'MN/m³')}"
            )
            sheet.notice("cap_bounded", message, name, "the piles carry the rest", name, quantity(taken, "MN/m³"))
    toe = head_depth(sheet) + min(size.length for size in types)
    if vertical > _STIFFER * (most := modulus_of_layers(sheet, head_depth(sheet), toe)):
        message, hint = "`k_v` is much stiffer than the layers under the cap are", "verify it with a lower one too"
        sheet.notice("stiff_cap", message, "k_v", hint, quantity(most, "MN/m³"))
        sheet.coverage.doubts["druck"] = "Die Platte trägt mit einer Bettung mit, die die Schichten nicht hergeben."
    if solution and is_known:
        _print_shares(sheet, plate, solution, vertical, horizontal)
    return plate, solution


def _settles_away(sheet: Sheet, types: dict[Size, PileType]) -> bool:
    ground, base = need_ground(sheet), head_depth(sheet)
    axial = [kind.reruns["axial"] for kind in types.values() if "axial" in kind.reruns]
    if any("z_n" in rerun and neutral_point_in_service(rerun) > base for rerun in axial):
        return True
    return any(ground.amount(part, "τ_n,k") for part in ground.slices(base, ground.depth))


def _state_bounds(sheet: Sheet, vertical: bool, horizontal: bool) -> bool:
    """Defines σ_zul, E_0,x and E_0,y as needed. False, after saying so, if the profile does not give them."""

    def steps(on: Sheet) -> None:
        if vertical:
            state_bearing_pressure(on, head_depth(on))
        if horizontal and sheet.given.words["erdruhedruck"] == "nein":
            pressure_on_cap(on)

    try:
        steps(sheet.trial({}))
    except MissingParameter:
        sheet.not_made("Der Boden nimmt die Bettungskräfte der Platte auf", NO_STRENGTH, False)
        sheet.coverage.doubts |= dict.fromkeys(["druck"] * vertical + ["querwiderstand"] * horizontal, _UNKNOWN)
        return False
    steps(sheet)
    return True


def _greatest_pressure(plate: Plate, solution: Solution, modulus: float) -> float:
    states = (state for run in (solution, *solution.softer) for state in run.characteristic)
    return modulus * max(float(plate.deflection(state.cap).max()) for state in states)


def _vertical_share(sheet: Sheet, plate: Plate, solution: Solution, modulus: float) -> float:
    """Of the bedding, that may stay. None of it if the plate lifts off under design loads: soil takes no tension."""
    areas, lifted = np.outer(plate.x.sample_lengths, plate.y.sample_lengths), 0.0
    for run, one in solution.solved:
        design = one.factors.apply(*(plate.deflection(run.states[load].cap) for load in one.runs))
        pulled = modulus * float((np.maximum(-design, 0) * areas).sum())
        lifted = max(lifted, pulled / max(float(np.abs(run.states[one.representative[1]].normal).sum()), 1e-9))
    if lifted > _LIFTING:
        return 0.0
    pressure = _greatest_pressure(plate, solution, modulus)
    share = min(1, sheet.value("σ_zul", "kN/m²") / max(pressure, 1e-9)) if "σ_zul" in sheet else 1
    if share == 1 and lifted > 1e-6:
        message = "the plate lifts off its bedding in places, which then takes a little tension"
        sheet.notice("lifts", message, "k_v", "verify it with `k_v = 0` too")
    return share


def _sliding(sheet: Sheet, solution: Solution, combination: Combination) -> tuple[float, float, float]:
    """Design values in kN: what the horizontal bedding takes, what the soil gives, and what the piles take.
    A torque counts as the force at a quarter of the diagonal. The pressure at rest counts unless it is already
    deducted from the load."""
    sides = sheet.value("l_x", "m"), sheet.value("l_y", "m")
    state, runs = solution.states[combination.representative[1]], [solution.states[load] for load in combination.runs]
    on_cap, on_piles = (
        combination.factors.apply(*(getattr(run, name) for run in runs)) for name in ("from_cap", "from_piles")
    )
    taken, by_piles = (
        math.hypot(*forces[:2]) + abs(forces[5]) / (math.hypot(*sides) / 4) for forces in (on_cap, on_piles)
    )
    given = sliding_resistance(sheet, head_depth(sheet), float(state.from_cap[2]), sides)
    if "σ_zul" in sheet and (pressing := float(state.from_cap[2])) > 0:
        # An inclined load lowers the bearing capacity by (1 − tan δ)³ at most, after DIN 4017.
        used = pressing / math.prod(sides) / sheet.value("σ_zul", "kN/m²")
        given = min(given, pressing * max(1 - used ** (1 / 3), 0))
    if sheet.given.words["erdruhedruck"] == "nein":
        angle = math.atan2(*np.abs(on_cap[1::-1]))
        given += sheet.value("E_0,x", "kN") * math.cos(angle) ** 2 + sheet.value("E_0,y", "kN") * math.sin(angle) ** 2
    return taken, given, by_piles


def _horizontal_share(sheet: Sheet, solution: Solution) -> float:
    """Bedding and piles are springs side by side, so what the one loses goes to the others."""
    shares = [1.0]
    for taken, given, by_piles in (_sliding(sheet, *pair) for pair in solution.solved):
        if taken > given + 1e-6:
            shares.append(given / taken * by_piles / (by_piles + taken - given))
    return min(shares)


def _print_shares(sheet: Sheet, plate: Plate, solution: Solution, vertical: float, horizontal: float) -> None:
    if vertical:
        sheet.state("σ_F", quantity(_greatest_pressure(plate, solution, vertical), "kN/m²", 1), "größte Sohlspannung")
        sheet.calc("bedingung σ_F <= σ_zul  # Der Boden nimmt die Sohlspannung der Platte auf")
    if horizontal:
        pairs = [_sliding(sheet, *pair)[:2] for pair in solution.solved]
        taken, given = max(pairs, key=lambda pair: pair[0] / max(pair[1], 1e-9))
        sheet.state("H_F", quantity(taken, "kN", 1), "Bemessungswert der waagerechten Bettungskraft")
        sheet.state(
            "R_F",
            quantity(max(given, min(taken, given + 1e-6)), "kN", 1),
            "Erdruhedruck, und Sohlreibung durch 1,1, soweit der Grundbruch die Lastneigung erlaubt",
        )
        sheet.calc("bedingung H_F <= R_F  # Der Boden nimmt die waagerechte Bettungskraft der Platte auf")
