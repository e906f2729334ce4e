"""Friction in firm soil that itself rests on soft soil along the shaft. Such a crust sinks with the pile."""

import math
from dataclasses import dataclass, field
from itertools import groupby

from ...geotech.curves import polyline
from ...ground.bearing import Stretch, bearing_stretches, presumed_modulus, presumed_strength
from ...sheet.printout import Facts
from ...sheet.sheet import Sheet
from ...sheet.tabulate import quantity
from .pile import Pile, width_of
from .settlement import Line
from .shaft import Friction, friction_below

CRUST_DOUBT = "Die Mantelreibung über „{}“ ist angesetzt, obwohl dieser Boden nachgibt."
LIMIT_SHARE = 0.1  # of the width: the settlement at failure
_FIRM_FRICTION = 30  # kN/m², the least value of the tables
_MODULUS_PER_FRICTION = 250  # about the least ratio that the tables give
_POISSON = 0.3


@dataclass(frozen=True)
class Crust:
    """In kN and m."""

    friction: float  # that one pile hands to it
    thickness: float
    modulus: float
    bedding: float  # of the soft soil below
    strength: float  # the pressure under which that gives way
    rests_on: str

    def carries(self, settlement: float, sides: tuple[float, float]) -> float:
        """From piles that cover a rectangle. A plate on springs takes 8 √(k D) per unit of settlement under a point
        load (Hertz, "Über das Gleichgewicht schwimmender elastischer Platten"); its load spreads at 2:1."""
        plate = self.modulus * self.thickness**3 / (12 * (1 - _POISSON**2))
        spring = 8 * math.sqrt(self.bedding * plate) + self.bedding * math.prod(sides)
        return min(spring * settlement, self.strength * math.prod(side + self.thickness for side in sides))


@dataclass
class CrustFacts(Facts):
    crusts: list[Crust] = field(default_factory=list)


def find_crusts(sheet: Sheet, pile: Pile, stretches: list[Friction]) -> None:
    ground, friction = pile.ground, {one.part.number: one.value for one in stretches}

    def is_soft(one: Stretch) -> bool:
        return not one.bears and (one.is_sounded or friction.get(one.part.number, 0) < _FIRM_FRICTION)

    along, crusts = bearing_stretches(ground, 0, pile.toe), []
    for run in (list(run) for soft, run in groupby(along, is_soft) if not soft):
        top, bottom = run[0].part.top, run[-1].part.bottom
        below = [one for one in along if is_soft(one) and one.part.bottom > bottom]
        force = friction_below(sheet, pile, stretches, top) - friction_below(sheet, pile, stretches, bottom)
        if not (below and force > 0):
            continue
        stiffness = sum(
            one.part.thickness
            * max(presumed_modulus(ground, one), _MODULUS_PER_FRICTION * friction.get(one.part.number, 0))
            for one in run
        )
        yielding = [(one.part.thickness / presumed_modulus(ground, one), one.part.layer.name) for one in below]
        bedding, strength = 1 / sum(share for share, _ in yielding), presumed_strength(ground, below[0])
        crusts.append(Crust(force, bottom - top, stiffness / (bottom - top), bedding, strength, max(yielding)[1]))
    sheet.shown.facts(CrustFacts).crusts = crusts


def lost_friction(
    sheet: Sheet, settlement: float, woken: float = 1, spread: tuple[float, float] = (0, 0), count: int = 1
) -> tuple[float, str]:
    """What the crusts cannot take from one pile at this settlement, in kN, and the soil that gives way most.
    `woken` is the share of the friction that counts there; `count` piles have their axes within `spread`."""
    width, losses = width_of(sheet), [(0.0, "")]
    for crust in sheet.shown.facts(CrustFacts).crusts:
        together = crust.carries(settlement, (spread[0] + width, spread[1] + width)) / count
        carried = min(crust.carries(settlement, (width, width)), together)
        losses.append((max(woken * crust.friction - carried, 0), crust.rests_on))
    return sum(loss for loss, _ in losses), max(losses)[1]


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
    lost, name = lost_friction(sheet, settlement, woken)
    load, carried = sheet.value("F_k", "kN"), polyline(settlement, line.settlements, line.total)
    if load > carried - lost and lost > (0 if "s_zul" in sheet else 0.1 * load):
        point_out_crust(sheet, "baugrund", lost, name)
        sheet.coverage.doubts["setzung"] = CRUST_DOUBT.format(name)
