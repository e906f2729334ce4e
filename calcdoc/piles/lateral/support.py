"""The soil's reaction on both sides of the point of rotation, against the spatial earth resistance. Wolffersdorff,
eq. 7 and 8, has the side above; the one below holds the pile against turning and is verified alike."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import takewhile

import numpy as np

from ...actions.combinations import Combination
from ...actions.factors import Factors, design_value
from ...geotech.lateral import force_between, stretch_below, supporting_stretches
from ...geotech.newton import Array
from ...ground.profile import need_ground
from ...ground.strength import lacks_strength, state_strength, strength_of
from ...sheet.sheet import Sheet
from ...sheet.sums import add_up
from ...sheet.tabulate import quantity
from .bounds import bounded_resistance
from .checks import NO_STRENGTH
from .earth import COUNTER, SUPPORT, slope_condition, spatial_resistance

SLIVER = 0.2  # of the force of the next stretch; one on top that carries less may yield without harm
_BELOW = ",u"  # the subscript of that side
_AGAINST = 1e-9  # of the greatest work of the reaction; less than this against the deflection is rounding
_CONCRETE = 20_000  # MN/m² of E, from which a solid pile weighs at least as much as concrete


@dataclass(frozen=True)
class Support:
    """A stretch of soil that holds the pile, and its reaction under G and under G + Q."""

    factors: Factors
    pivot: float  # its lower end
    parts: tuple[float, float]
    start: float | None = None  # if it does not begin at the top
    is_counter: bool = False  # it lies below the stretch that carries most
    label: str = ""  # of the load, where there are several
    combination: Combination | None = None


def supports_of(depths: Array, y: Array, reaction: Sequence[Array], factors: Factors) -> list[Support]:
    """`reaction` holds the samples under G and under G + Q."""

    def parts(upper: float, lower: float) -> tuple[float, float]:
        permanent, total = (force_between(depths, along, upper, lower) for along in reaction)
        return permanent, total

    # A shear layer may reverse the reaction where the deflection keeps its sign.
    acting = reaction[bool(factors.variable)]
    if (acting * y).min() < -_AGAINST * np.abs(acting * y).max():
        return _supports_by(depths, y, acting, factors, parts) + _supports_by(depths, acting, acting, factors, parts)
    return _supports_by(depths, y, acting, factors, parts)


def _supports_by(
    depths: Array, y: Array, acting: Array, factors: Factors, parts: Callable[[float, float], tuple[float, float]]
) -> list[Support]:
    """The stretches end where `y` changes its sign."""
    stretches = supporting_stretches(depths, y, acting)
    found = [Support(factors, ends[1], parts(*ends), ends[0] if i else None) for i, ends in enumerate(stretches)]
    if found[1:] and abs(force_between(depths, acting, *stretches[0])) < SLIVER * abs(
        force_between(depths, acting, *stretches[1])
    ):
        del found[0]
    if ends := stretch_below(depths, y, stretches[-1][1]):
        found.append(Support(factors, ends[1], parts(*ends), ends[0], is_counter=True))
    return found


def verify_support(sheet: Sheet, top: float, support: Support, pivot: str = "z_0") -> float:
    """Returns the utilisation. `pivot` is the name for the depth of the point of rotation."""
    side, height = _BELOW * support.is_counter, pivot
    if support.combination:
        sheet.standards.enter(support.combination.situation)
    if support.label:
        sheet.remark(support.label)
    if support.start is not None:
        top = support.start
        sheet.remark(f"Der Pfahl stützt sich auf den Boden unterhalb des Nulldurchgangs in {quantity(top, 'm')} Tiefe.")
    if support.is_counter:
        pivot = "z_u"
    sheet.state(pivot, quantity(support.pivot, "m"), "Ende der gedrückten Fläche" if side else "Tiefe des Drehpunkts")
    if top > 0:
        height = "h_u" if side else "h_0"
        sheet.calc(f"{height} = {pivot} - {sheet.literal(quantity(top, 'm'))} -> m  # Höhe der gedrückten Fläche")
    spatial_resistance(sheet, top, support.pivot, height, side)
    sheet.norm("γ_R,e")
    sheet.calc(f"E_ph{side},d = E_ph{side},k / γ_R,e -> 0,0 kN  # Bemessungswert des Erdwiderstands")
    design_value(sheet, f"B_h{side},d", f"B_h{side}", "kN", support.factors, support.parts)
    title = (COUNTER if side else SUPPORT + " [Wolffersdorff, Gl. 7]").format(sheet.situation)
    sheet.calc(f"nachweis B_h{side},d <= E_ph{side},d  # {title}")
    resistance = f"E_ph{side},d"
    if bounded_resistance(sheet, top, support.pivot, side):
        resistance, place = f"E_F{side},d", "unter dem" if side else "bis zum"
        title = f"Begrenzter Erdwiderstand {place} Drehpunkt (GEO-2, {sheet.situation})"
        sheet.calc(f"""
            {resistance} = E_F{side},k / γ_R,e -> 0,0 kN  # Bemessungswert
            nachweis B_h{side},d <= {resistance}  # {title}""")
    return sheet.value(f"B_h{side},d", "kN") / max(sheet.value(resistance, "kN"), 1e-9)


def verify_supports(sheet: Sheet, top: float, supports: list[Support], pivot: str = "z_0") -> list[Support]:
    """Prints and returns the worst on each side, with the conditions under which the earth resistance holds."""
    printed = []
    for key, title, is_counter in (("support", SUPPORT, False), ("counter", COUNTER, True)):
        cases = [one for one in supports if one.is_counter == is_counter]
        sheet.part(key, "querwiderstand")
        if cases and lacks_strength(sheet, top, max(one.pivot for one in cases)):
            if not is_counter or sheet.is_all_made():
                sheet.not_made(title.format(sheet.situation), NO_STRENGTH)
        elif cases:
            worst = (
                max(cases, key=lambda one: round(verify_support(sheet.fork({}), top, one), 9))
                if cases[1:]
                else cases[0]
            )
            verify_support(sheet, top, worst, pivot)
            printed.append(worst)
            if not is_counter:
                slope_condition(sheet, max(one.pivot for one in cases))
                lifting = max(cases, key=lambda one: max(map(abs, one.parts)))
                verify_wall_friction(sheet, top, lifting, counter_force(lifting, supports))
    return printed


def counter_force(support: Support, others: Iterable[Support]) -> float:
    """In kN, of the stretch below this one."""
    below = (one for one in others if one.is_counter and one.start == support.pivot)
    return max((abs(part) for one in below for part in one.parts), default=0.0)


def verify_wall_friction(sheet: Sheet, top: float, support: Support, counter: float) -> None:
    """The inclined earth resistance lifts the pile on both sides; `counter` is the reaction below in kN.
    Against that act its load V_k, its weight, and the friction of the pressure at rest below the point of rotation.
    All values are characteristic; that friction is our assumption."""
    ground, toe = need_ground(sheet), sheet.value("t_Fuß", "m")
    steepest = max(strength_of(sheet, part)[0] for part in ground.slices(top, support.pivot))
    if not steepest or not sheet.optional("δ_p", "°"):
        return
    sheet.part("vertical", "querwiderstand")
    sheet.state("B_h,k", quantity(max(map(abs, support.parts)), "kN", 1), "Bodenreaktion bis zum Drehpunkt")
    angle = "-δ_p" if -sheet.value("δ_p", "°") <= steepest else sheet.literal(quantity(steepest, "°"))
    sheet.state("B_h,u,k", quantity(counter, "kN", 1), "Bodenreaktion unter dem Drehpunkt")
    sheet.calc(f"B_v,k = (B_h,k + B_h,u,k) * tan({angle}) -> 0,0 kN  # hebender Anteil der Bodenreaktion")
    holding = ["V_k"] * ("V_k" in sheet)
    if (sheet.optional("N", "kN") or 0) < 0 <= (sheet.optional("V_k", "kN") or 0):
        holding = ["N"]
    sheet.coverage.is_held_down = holding != ["N"] and (sheet.optional("V_k", "kN") or 0) >= 0
    if "EI" not in sheet.given and (sheet.optional("E", "MN/m²") or 0) >= _CONCRETE:
        weights = [
            f"{'14' if part.submerged else '24'} kN/m³ * {sheet.literal(quantity(part.thickness, 'm'))}"
            for part in ground.weight_slices(top, toe)
        ]
        add_up(sheet, "g_P", weights, "Gewicht des Betons je Fläche, unter Wasser mit Auftrieb", "kN/m²")
        sheet.calc("G_P = π / 4 * D^2 * g_P -> 0,0 kN  # Gewicht des Pfahls")
        holding.append("G_P")
    add_up(
        sheet, "r_v", _friction_below(sheet, support.pivot, toe), "Reibung unter dem Drehpunkt je Umfang", "0,0 kN/m"
    )
    total = " + ".join([*holding, "π * D * r_v"])
    sheet.calc(f"bedingung B_v,k <= {total} -> 0,0 kN  # Lotrechtes Gleichgewicht bei Wandreibung")


def _friction_below(sheet: Sheet, pivot: float, toe: float) -> list[str]:
    """A term for each slice: K_0 σ'_v tan(⅔ φ') d, or 0,4 c_u d without friction."""
    ground, terms = need_ground(sheet), []
    for part in takewhile(
        lambda part: not lacks_strength(sheet, part.top, part.bottom), ground.weight_slices(pivot, toe)
    ):
        strength, thickness = state_strength(sheet, part), sheet.literal(quantity(part.thickness, "m"))
        stress = sheet.literal(quantity(ground.effective_stress((part.top + part.bottom) / 2), "kN/m²"))
        drained = f"(1 - sin({strength.friction})) * {stress} * tan(2 / 3 * {strength.friction})"
        terms.append(f"{drained if strength.friction else f'0,4 * {strength.cohesion}'} * {thickness}")
    return terms


def axial_range(sheet: Sheet) -> tuple[float | None, float | None]:
    """The greatest and the least axial force in kN, as far as the inputs N and V_k tell."""
    normal, least = sheet.optional("N", "kN"), sheet.optional("V_k", "kN")
    factored = least * sheet.norm_value("γ_G") if least and "V_k" in sheet.given else None
    pressing = [force for force in (normal, factored) if force and force > 0]
    lesser = [force for force in (least, normal if normal and normal < 0 else None) if force is not None]
    return max(pressing, default=None), min(lesser, default=None)
