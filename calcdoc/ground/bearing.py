"""Which soil carries a pile along its axis."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from ..geotech.curves import polyline
from ..geotech.soil import SAME_DEPTH, Layer, Slice
from ..geotech.standards import PARAMETER_UNITS, TABLES
from ..sheet.tabulate import quantity
from .profile import Ground

PARAMETERS = {"nichtbindig": "q_c", "bindig": "c_u", "fels": "q_u"}
_WINDOW, _OF_CONE = 0.5, 0.6  # m over which a sounding is averaged; the most that a base gets of its q_c, as in clay
_SOFT_CONE = 1000  # kN/m² of q_c, below which cohesive soil does not bear
_BELOW = "Boden unter dem Profil"
_SOFT_PRESSURE = 135  # kN/m², of soil about which nothing is known
_BEARING_FACTOR = 9  # on c_u
_SOFTEST = 500  # kN/m², the least modulus


def _bears(layer: Layer) -> bool | None:
    """Whether the soil report or the tables give the layer a base resistance. None if its strength is not given."""
    parameter = PARAMETERS.get(layer.kind, "")
    if "q_b,k" in layer.parameters or layer.kind == "nicht tragend":
        return layer.parameters.get("q_b,k", 0) > 0
    if parameter not in layer.parameters:
        return None
    value = quantity(layer.parameters[parameter], PARAMETER_UNITS[parameter]).value
    return bool(TABLES[f"bohrpfahl-{layer.kind}-q_b,k"].around(value))


def is_soft(part: Slice) -> bool:
    """Whether a layer with a base resistance from the soil report is, by its kind or strength, below the tables."""
    own = {name: value for name, value in part.layer.parameters.items() if name != "q_b,k"}
    return "q_b,k" in part.layer.parameters and _bears(replace(part.layer, parameters=own)) is False


def drags_by_stress(part: Slice) -> bool:
    """Whether its negative skin friction follows from σ'_v rather than from c_u or the soil report."""
    parameters = part.layer.parameters
    if "τ_n,k" in parameters:
        return False
    return part.layer.kind == "nichtbindig" or ("c_u" not in parameters and "φ'" in parameters)


@dataclass(frozen=True)
class Stretch:
    part: Slice
    bears: bool | None  # None if that is not known
    is_sounded: bool = False


def follows_sounding(ground: Ground, part: Slice) -> bool:
    return part.layer.kind == "nichtbindig" and ground.is_sounded(part.number)


def bearing_stretches(ground: Ground, top: float, bottom: float) -> list[Stretch]:
    """The layers between two depths. One that follows the sounding is cut at its weak bands and where it ends.
    With the soil report's q_b,k, a band is weak if not even the cone meets that resistance there."""
    found = []
    for part in ground.slices(top, bottom):
        own = ground.amount(part, "q_b,k") if ground.gives(part, "q_b,k") else None
        if not (ground.sounded and follows_sounding(ground, part)) or own == 0:
            found.append(Stretch(part, _bears(part.layer)))
            continue
        cone = ground.cone_for(own) if own else ground.cone
        marks = (*ground.sounded, *(depth for band in cone.weak_bands for depth in band))
        inner = sorted({depth for depth in marks if part.top + SAME_DEPTH < depth < part.bottom - SAME_DEPTH})
        for upper, lower in pairwise([part.top, *inner, part.bottom]):
            middle = (upper + lower) / 2
            bears = not cone.is_weak(middle) if ground.sounded[0] < middle < ground.sounded[1] else bool(own) or None
            found.append(Stretch(replace(part, top=upper, bottom=lower), bears, True))
    return found


def sounded_below(ground: Ground) -> list[Stretch]:
    """What only the sounding knows: the soil below the last layer."""
    if not ground.sounded or ground.sounded[1] < ground.depth + SAME_DEPTH:
        return []
    ends = max(ground.depth, ground.sounded[0]), ground.sounded[1]
    return [Stretch(Slice(len(ground.boundaries), Layer(_BELOW, *ends, "nichtbindig"), *ends), False, True)]


def base_pressure(ground: Ground, stretch: Stretch) -> float:
    """In kN/m², to compare layers: the soil report's, else the bored pile's lower value. Below the tables it falls in
    proportion, and soil that is not meant to bear has 9 c_u. Nought if the strength is not known."""
    part = stretch.part
    if ground.gives(part, "q_b,k") and (stretch.bears or not stretch.is_sounded):
        return ground.amount(part, "q_b,k")
    if (parameter := PARAMETERS.get(part.layer.kind)) is None:
        return _BEARING_FACTOR * ground.amount(part, "c_u")
    table, strength = TABLES[f"bohrpfahl-{part.layer.kind}-q_b,k"], ground.amount(part, parameter)
    if stretch.is_sounded:
        strength = 0 if stretch.bears is None else ground.cone_mean(part.top, part.bottom)
    return polyline(quantity(strength, PARAMETER_UNITS[parameter]).value, (0, *table.points), (0, *table.lower))


def _presumed_pressure(ground: Ground, stretch: Stretch) -> float:
    """The same, but a layer whose strength is not given goes by its modulus or its q_c, or else is taken as soft."""
    if stretch.bears is not None:
        return base_pressure(ground, stretch)
    known = (ground.amount(stretch.part, "E_s") / 12, _OF_CONE * ground.amount(stretch.part, "q_c"))
    return min(filter(None, known), default=_SOFT_PRESSURE)


def presumed_strength(ground: Ground, stretch: Stretch) -> float:
    """The same for soil that is no base: a `q_b,k` of nought, or the word that it does not bear, is no strength."""
    if stretch.part.layer.parameters.get("q_b,k") == 0 and (strength := ground.amount(stretch.part, "c_u")):
        return _BEARING_FACTOR * strength
    return _presumed_pressure(ground, stretch) or _SOFT_PRESSURE


def presumed_modulus(ground: Ground, stretch: Stretch) -> float:
    """In kN/m². Without `E_s`, 12 times the base pressure."""
    own = not stretch.is_sounded and ground.amount(stretch.part, "E_s")
    return max(own or 12 * _presumed_pressure(ground, stretch), _SOFTEST)


def pressure_by_cone(ground: Ground, part: Slice) -> float:
    """The most that the sounding allows there, whatever is typed; in kN/m², and infinite where there is none."""
    first, last = ground.sounded or (0, 0)
    top, bottom = max(part.top, first), min(part.bottom, last)
    return _OF_CONE * ground.cone.softer_part(top, bottom) if bottom - top > SAME_DEPTH else math.inf


def modulus_by_cone(ground: Ground, part: Slice) -> float:
    return max(12 * pressure_by_cone(ground, part), _SOFTEST)


def _is_judged(stretch: Stretch) -> bool:
    """All but the rest of a sounded layer, below its sounding."""
    return stretch.bears is not None or not stretch.is_sounded


def punched_layer(
    ground: Ground, toe: float, sides: tuple[float, float], force: float, reach: tuple[float, float]
) -> str:
    """The name of the first soil that does not carry the force in kN of a base with these sides, when that spreads at
    2:1; empty if all does. It begins within `reach` under the toe, in m. What a
    sounding shows counts in every layer, and below the last."""
    found = [
        (one.part.top - toe, _presumed_pressure(ground, one), one.part.layer.name)
        for one in bearing_stretches(ground, toe, toe + reach[1])
        if _is_judged(one)
    ]
    first, last = ground.sounded or (0, 0)
    for top in (toe + reach[0] + i * _WINDOW / 2 for i in range(int(2 * (reach[1] - reach[0]) / _WINDOW))):
        if first <= top <= last - _WINDOW:
            name = next((part.layer.name for part in ground.slices(top, top + _WINDOW)), _BELOW)
            found.append((top - toe, _OF_CONE * ground.cone_mean(top, top + _WINDOW), name))
    for depth, pressure, name in sorted(found):
        if (
            depth > max(reach[0] - SAME_DEPTH, SAME_DEPTH)
            and force > (sides[0] + depth) * (sides[1] + depth) * pressure
        ):
            return name
    return ""


def compression_below(ground: Ground, toe: float, side: float, force: float) -> tuple[float, str]:
    """About how far soil that does not bear gives way under a base of this side, in m, and the name of the worst. The
    force in kN spreads at 2:1."""
    shares: list[tuple[float, str]] = []
    for one in bearing_stretches(ground, toe, ground.depth):
        if not one.bears and _is_judged(one):
            upper, lower = (1 / (side + depth - toe) for depth in (one.part.top, one.part.bottom))
            shares.append((force * (upper - lower) / presumed_modulus(ground, one), one.part.layer.name))
    for top, bottom, resistance, name in _soft_by_sounding(ground, toe, math.inf):
        upper, lower = (1 / (side + depth - toe) for depth in (top, bottom))
        shares.append((force * (upper - lower) / max(12 * _OF_CONE * resistance, _SOFTEST), name))
    return sum(share for share, _ in shares), max(shares, default=(0, ""))[1]


def _soft_by_sounding(ground: Ground, top: float, bottom: float) -> Iterator[tuple[float, float, float, str]]:
    """Top, bottom, q_c and layer of the weak bands that the profile knows nothing of."""
    if not ground.sounded:
        return
    unaware = [
        (one.part.top, one.part.bottom, one.part.layer.kind, one.part.layer.name)
        for one in bearing_stretches(ground, top, bottom)
        if one.bears is not False and not one.is_sounded
    ]
    for upper, lower, kind, name in (*unaware, (max(top, ground.depth), bottom, "", _BELOW)):
        for band in (ground.cone if kind == "nichtbindig" else ground.cone_for(_SOFT_CONE)).weak_bands:
            if (first := max(band[0], upper)) < (last := min(band[1], lower)):
                yield first, last, ground.cone_mean(first, last), name


def compression_of_bearing_soil(ground: Ground, toe: float, side: float, force: float) -> tuple[float, str]:
    """The same for soil that bears, but is less than half as stiff as the tables presume for that at the toe. Only
    what it gives way by more counts."""
    below = [one for one in bearing_stretches(ground, toe, ground.depth) if one.bears]
    presumed, shares = 12 * base_pressure(ground, below[0]) if below else 0, [(0.0, "")]
    for one in below:
        modulus = ground.amount(one.part, "E_s") or 12 * base_pressure(ground, one)
        if 0 < modulus < presumed / 2:
            upper, lower = (1 / (side + depth - toe) for depth in (one.part.top, one.part.bottom))
            shares.append((force * (upper - lower) * (1 / modulus - 1 / presumed), one.part.layer.name))
    return sum(share for share, _ in shares), max(shares)[1]
