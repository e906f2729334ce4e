"""What the soil gives to a slab that lies on it."""

import math

from ..geotech.soil import MissingParameter, Slice
from ..sheet.sheet import Sheet
from ..sheet.tabulate import quantity
from .profile import need_ground
from .strength import state_strength, strength_of
from .stresses import vertical_stress

_SLIDING = 1.1  # γ_R,h of DIN 1054
_SOFTEST = 500  # kN/m²
_WIDEST = "3 m"  # of a slab between piles we count no greater width in the bearing capacity


def state_bearing_pressure(sheet: Sheet, depth: float) -> None:
    """Defines σ_zul under a slab of l_x by l_y: half the bearing capacity of a strip after DIN 4017, for the layer that
    allows least when the load spreads at 2:1. Below one width, soil without a strength is passed over."""
    ground, width = need_ground(sheet), min(sheet.value("l_x", "m"), sheet.value("l_y", "m"))

    def steps(on: Sheet, part: Slice) -> float:
        strength = state_strength(on, part)
        on.remark(f"Schicht {part.number}: {part.layer.name}")
        vertical_stress(on, "σ'_v,F", depth, meaning="Vertikalspannung in der Sohle")
        angle, capacity, spread = strength.friction, f"σ'_v,F + (2 + π) * {strength.cohesion}", ""
        if angle:
            lightest = min(
                one.unit_weight for one in ground.weight_slices(part.top, min(part.bottom, part.top + width))
            )
            on.calc(f"b_F = min(l_x; l_y; {_WIDEST}) -> m  # rechnerische Breite, eigener Ansatz")
            weight = f"{on.literal(quantity(lightest, 'kN/m³'))} * b_F"
            on.calc(f"N_d0 = exp(π * tan({angle})) * tan(45° + {angle} / 2)^2  # Tragfähigkeitsbeiwert [DIN 4017]")
            capacity = f"σ'_v,F * N_d0 + {weight} * (N_d0 - 1) * tan({angle})"
            capacity += f" + {strength.cohesion} * (N_d0 - 1) * cot({angle})" * bool(strength.cohesion)
        if part.top > depth:
            below, spread = on.literal(quantity(part.top - depth, "m")), "f_A * "
            on.calc(f"f_A = (l_x + {below}) * (l_y + {below}) / (l_x * l_y)  # Lastausbreitung bis zu dieser Schicht")
            capacity = capacity if angle else f"(2 + π) * {strength.cohesion}"  # the cover is a load on it already
        on.calc(f"σ_zul = {spread}({capacity}) / 2 -> 0,0 kN/m²  # halbe Grundbruchspannung")
        return on.value("σ_zul", "kN/m²")

    def allowed(part: Slice) -> float:
        try:
            return steps(sheet.trial({}), part)
        except MissingParameter:
            if part.top < depth + width:
                raise
            return math.inf

    steps(sheet, min(ground.slices(depth, ground.depth), key=allowed))


def sliding_resistance(sheet: Sheet, depth: float, force: float, sides: tuple[float, float]) -> float:
    """The design value in kN of a base with these sides in m that presses on the soil with `force` kN. It slides in
    the weakest layer within half its width."""
    ground, pressing, found = need_ground(sheet), max(force, 0), []
    for part in ground.slices(depth, depth + min(sides) / 2):
        friction, cohesion = strength_of(sheet, part)
        found.append(
            pressing * math.tan(math.radians(friction)) if friction else min(cohesion * math.prod(sides), pressing / 2)
        )
    return min(found) / _SLIDING


def modulus_of_layers(sheet: Sheet, top: float, bottom: float) -> float:
    """The bedding in kN/m³ that the soil between two depths gives to a slab of l_x by l_y, with the load spread at 2:1.
    Without `E_s` a layer takes its `k_s` over 1 m; without either it is rigid, unless it is said not to bear."""
    ground, sides, yielding = need_ground(sheet), (sheet.value("l_x", "m"), sheet.value("l_y", "m")), 0.0
    for part in ground.slices(top, bottom):
        unknown = _SOFTEST if part.layer.kind == "nicht tragend" else math.inf
        modulus = ground.amount(part, "E_s") or ground.amount(part, "k_s") or unknown
        upper, lower = part.top - top, part.bottom - top
        spread = math.sqrt(math.prod(side + depth for side in sides for depth in (upper, lower)))
        yielding += part.thickness * math.prod(sides) / spread / modulus
    return 1 / yielding if yielding else math.inf
