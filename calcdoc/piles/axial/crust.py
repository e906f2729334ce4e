"""Friction in firm soil that itself rests on soft soil. Such a crust sinks with the pile."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import accumulate, groupby, pairwise

from ...geotech.curves import polyline
from ...ground.bearing import (
    Stretch,
    bearing_stretches,
    modulus_by_cone,
    pressure_by_cone,
    presumed_modulus,
    presumed_strength,
    sounded_below,
)
from ...language.numbers import order
from ...sheet.printout import Facts
from ...sheet.sheet import Sheet
from ...sheet.tabulate import quantity
from .pile import Pile, width_of
from .settlement import Line
from .shaft import Friction, friction_below

CRUST_DOUBT = "Die Mantelreibung über „{}“ ist angesetzt, obwohl dieser Boden nachgibt."
LIMIT_SHARE = 0.1  # of the width: the settlement at failure
_SOFT = 5000  # kN/m² of modulus
_STIFFER = 3  # times as stiff as firmer soil must a crust on it be
_PIECE = 0.5  # m
_TRUSTED = 0.5  # of a thin plate's stiffness, since soil also shears and its E_s exceeds Young's modulus
_MODULUS_PER_FRICTION = 250  # about the least ratio that the tables give


@dataclass(frozen=True)
class Crust:
    """All the soil between the pile's head and one soft stretch, in kN and m."""

    friction: float  # that one pile hands to it
    in_service: float  # the part of that which does not hang on the pile then
    thickness: float
    stiffness: float  # in bending; beds with soft bands between them each bend alone
    bedding: float  # of the soft soil below
    strength: float  # the pressure under which that gives way
    rests_on: str
    is_pierced: bool = True  # the pile reaches the soft stretch

    def carries(self, settlement: float, sides: tuple[float, float]) -> float:
        """From piles that cover a rectangle. A plate on springs takes 8 √(k D) per unit of settlement under a point
        load (Hertz, "Über das Gleichgewicht schwimmender elastischer Platten"); its load spreads at 2:1."""
        spring = _TRUSTED * 8 * math.sqrt(self.bedding * self.stiffness) + self.bedding * math.prod(sides)
        return min(spring * settlement, self.strength * math.prod(side + self.thickness for side in sides))


@dataclass
class CrustFacts(Facts):
    crusts: list[Crust] = field(default_factory=list)
    on_firmer: list[Crust] = field(default_factory=list)  # which matter for a limit of settlement only


def find_crusts(sheet: Sheet, pile: Pile, stretches: list[Friction], service_top: float) -> None:
    ground = pile.ground

    def modulus(one: Stretch) -> float:
        is_known = one.bears is not None or ground.gives(one.part, "E_s")
        by_friction = 0 if is_known else _MODULUS_PER_FRICTION * ground.amount(one.part, "q_s,k")
        return min(max(presumed_modulus(ground, one), by_friction), modulus_by_cone(ground, one.part))

    def force(beds: list[list[tuple[Stretch, float]]], top: float) -> float:
        return sum(
            friction_below(sheet, pile, stretches, max(bed[0][0].part.top, top))
            - friction_below(sheet, pile, stretches, max(bed[-1][0].part.bottom, top))
            for bed in beds
        )

    along = [(one, modulus(one)) for one in _stretches(pile)]
    for index, (soft, own) in enumerate(along):
        firm = _SOFT if own < _SOFT else _STIFFER * own
        beds = _beds(along[:index], firm)
        if not beds:
            continue
        stiffness = sum(_bending_stiffness([(one.part.thickness, value) for one, value in bed]) for bed in beds)
        is_pierced = order(soft.part.top, pile.toe) < 0
        yielding = (one.part.thickness / value for one, value in along[index:] if value < firm)
        forces, bedding = (force(beds, 0), force(beds, service_top)), 1 / sum(yielding)
        thickness = soft.part.top - along[0][0].part.top
        strength = min(presumed_strength(ground, soft), pressure_by_cone(ground, soft.part))
        crust = Crust(*forces, thickness, stiffness, bedding, strength, soft.part.layer.name, is_pierced)
        facts = sheet.shown.facts(CrustFacts)
        (facts.crusts if own < _SOFT else facts.on_firmer).append(crust)


def _beds(along: list[tuple[Stretch, float]], firm: float) -> list[list[tuple[Stretch, float]]]:
    return [list(bed) for is_firm, bed in groupby(along, lambda pair: pair[1] >= firm) if is_firm]


def _stretches(pile: Pile) -> Iterator[Stretch]:
    """From the head down. With a sounding they come in pieces, since a mean would hide the softest."""
    for one in (*bearing_stretches(pile.ground, max(pile.head, 0), pile.ground.depth), *sounded_below(pile.ground)):
        if one.is_sounded and one.bears is None:
            continue
        top, count = one.part.top, math.ceil(one.part.thickness / _PIECE) if pile.ground.sounded else 1
        for upper, lower in pairwise(top + one.part.thickness * i / count for i in range(count + 1)):
            yield replace(one, part=replace(one.part, top=upper, bottom=lower))


def _bending_stiffness(layers: list[tuple[float, float]]) -> float:
    """Of bonded layers, given by thickness and modulus from the top down; in kNm per m."""
    bottoms = list(accumulate(h for h, _ in layers))
    placed = [(h, modulus, bottom - h / 2) for (h, modulus), bottom in zip(layers, bottoms, strict=True)]
    axis = sum(h * modulus * z for h, modulus, z in placed) / sum(h * modulus for h, modulus, _ in placed)
    return sum(modulus * h * (h**2 / 12 + (z - axis) ** 2) for h, modulus, z in placed)


def lost_friction(sheet: Sheet, settlement: float) -> tuple[float, str]:
    """What the crusts cannot take from one pile at this settlement, in kN, and the soil that gives way."""
    sides, crusts = (width_of(sheet), width_of(sheet)), sheet.shown.facts(CrustFacts).crusts
    return max([(0.0, ""), *((one.friction - one.carries(settlement, sides), one.rests_on) for one in crusts)])


def _lost_in_service(sheet: Sheet, settlement: float, woken: float) -> tuple[float, str]:
    """`woken` is the share of the friction that the line counts. The crust's sinking adds to the slip at the shaft."""
    facts, losses = sheet.shown.facts(CrustFacts), [(0.0, "")]
    for crust in facts.crusts + facts.on_firmer * ("s_zul" in sheet):
        counted, carried = woken * crust.in_service, crust.carries(settlement, (width_of(sheet), width_of(sheet)))
        if counted > 0:
            losses.append((max(counted - carried, counted**2 / (counted + carried / _TRUSTED)), crust.rests_on))
    return max(losses)


def point_out_crust(sheet: Sheet, at: str, lost: float, name: str) -> None:
    message = f"the soil above layer `{name}` sinks with the pile, and gives less friction than is counted"
    hint = "mark that soil `nicht tragend`, or give it a lower `q_s,k`"
    sheet.notice("crust", message, at, hint, name, quantity(lost, "kN", 0))


def crust_at_failure(sheet: Sheet) -> None:
    lost, name = lost_friction(sheet, LIMIT_SHARE * width_of(sheet))
    needed = sheet.value("F_c,d", "kN") * sheet.value("γ_t") if "F_c,d" in sheet else math.inf
    if lost and needed > sheet.value("R_c,k", "kN") - lost:
        point_out_crust(sheet, "baugrund", lost, name)
        sheet.coverage.doubts["druck"] = CRUST_DOUBT.format(name)


def crust_in_service(sheet: Sheet, line: Line) -> None:
    """At the allowed settlement, or without one at that which the line gives."""
    settlement = sheet.value("s_zul" if "s_zul" in sheet else "s_k", "m")
    woken = polyline(settlement, line.settlements, line.shaft) / (max(line.shaft) or 1)
    lost, name = _lost_in_service(sheet, settlement, woken)
    load, carried = sheet.value("F_k", "kN"), polyline(settlement, line.settlements, line.total)
    if load > carried - lost and lost > (0 if "s_zul" in sheet else 0.1 * load):
        point_out_crust(sheet, "baugrund", lost, name)
        sheet.coverage.doubts["setzung"] = CRUST_DOUBT.format(name)
