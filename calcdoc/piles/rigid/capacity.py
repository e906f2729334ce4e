"""From the soil to the allowed load of a rigid pile, by one of four methods. Kempfert 4.1 and appendices A and B."""

from dataclasses import dataclass

import numpy as np

from ...geotech.rigid import LimitPressure
from ...geotech.soil import Slice
from ...ground.profile import need_ground, state_parameter, within_profile
from ...ground.states import refuse_idle_state
from ...ground.strength import DRAINED, state_strength
from ...ground.stresses import note_missing_water, weights_between
from ...language.numbers import order
from ...sheet.printout import Facts
from ...sheet.rules import refuse, require
from ...sheet.search import UnfitLength, refuse_idle_step
from ...sheet.sheet import Sheet
from ...sheet.tabulate import numbers, quantity, table
from ..lateral.earth import slope_factor, slope_reduction
from ..lateral.hansen import limit_pressure

_POINTS = 1001  # at which a limit pressure is summed
_MOST_ABOVE_HANSEN = 1.6


@dataclass
class _CapacityFacts(Facts):
    approximate_slope: bool | None = None  # B is not Kempfert's
    sand: bool | None = None  # which of Broms' two methods


def width_of(sheet: Sheet) -> str:
    return "D" if "D" in sheet else "b"


def check_inputs(sheet: Sheet) -> None:
    method = sheet.given.words["verfahren"]
    for name, owner in (("κ", "coyle"), ("H_stern", "kempfert")):
        if method == owner:
            require(sheet, (name,), f"for `verfahren = {owner}`")
        else:
            refuse(sheet, (name,), f"unless `verfahren = {owner}`")
    require(sheet, ("L",), "")
    refuse_idle_step(sheet)
    refuse_idle_state(sheet)
    if method == "coyle" and sheet.given.words.get("zustand") == DRAINED:
        raise sheet.error("Coyle's method holds for undrained soil", "zustand", "use `brinch-hansen`")


def allowed_load(sheet: Sheet) -> LimitPressure | None:
    """Defines H_zul, and returns the pressure at failure if the method has one."""
    within_profile(sheet, sheet.value("L", "m"))
    ground = need_ground(sheet)
    if all(map(ground.is_unbedded, ground.slices(0, sheet.value("L", "m")))):
        raise UnfitLength("the pile has no bedding", sheet.given.span("L"), "a layer along it needs a modulus above 0")
    sheet.part("capacity")
    method, width = sheet.given.words["verfahren"], width_of(sheet)
    if method == "brinch-hansen":
        pressure: LimitPressure | None = _brinch_hansen(sheet, width)
    else:
        pressure = {"kempfert": _kempfert, "coyle": _coyle, "broms": _broms}[method](sheet, _only_layer(sheet), width)
    sheet.part("allowed", "querwiderstand")
    apply_safety(sheet)
    if "H_k" in sheet:
        sheet.calc("nachweis H_k <= H_zul  # Horizontallast, globale Sicherheit [Kempfert, 4.1]")
    return pressure


def apply_safety(sheet: Sheet) -> None:
    if "H_g" not in sheet:
        sheet.norm("η_2")
        sheet.calc("H_g = H_u / η_2 -> 0,0 kN  # Grenzlast bei 2° Verdrehung")
    if "B" not in sheet and sheet.optional("β", "°"):
        slope_factor(sheet)
        sheet.calc("B = i_β  # Böschungsfaktor, eigene Näherung")
        sheet.shown.facts(_CapacityFacts).approximate_slope = True
    elif "B" in sheet and sheet.value("B") ** 4 > (reduction := slope_reduction(sheet)):
        # A spatial resistance loses less than a plane one. The fourth root is our bound on how much less.
        message = "`B` takes far less off than a slope of this `β` does"
        sheet.notice("mild_slope", message, "B", "read it again, or leave it out", quantity(reduction, "", 2))
    sheet.norm("η")
    sheet.calc(f"H_zul = H_g {'* B' if 'B' in sheet else ''} / η -> 0,0 kN  # zulässige Horizontallast [Kempfert, 4.1]")


def _only_layer(sheet: Sheet) -> Slice:
    first, *others = need_ground(sheet).slices(0, sheet.value("L", "m"))
    if others:
        message = f"this method holds for uniform soil, but the pile reaches layer `{others[0].layer.name}`"
        raise UnfitLength(
            message, sheet.given.span("verfahren"), "use `brinch-hansen`, or one layer with cautious values"
        )
    return first


def _unit_weight(sheet: Sheet) -> None:
    ground, length = need_ground(sheet), sheet.value("L", "m")
    parts = ground.weight_slices(0, length)
    note_missing_water(sheet)
    if len(parts) == 1:
        sheet.state("γ", quantity(parts[0].unit_weight, "kN/m³"), "wirksame Wichte des Bodens")
    else:
        sheet.calc(f"γ = ({' + '.join(weights_between(sheet, 0, length))}) / L -> kN/m³  # mittlere wirksame Wichte")


def _kempfert(sheet: Sheet, part: Slice, width: str) -> None:
    """Eq. 7, with the exponent of l/b read as 1,125 e^(0,008 φ): so it gives the 112 kN of his example 1."""
    _unit_weight(sheet)
    strength = state_strength(sheet, part)
    if width == "D":
        sheet.calc("b = sqrt(π) / 2 * D -> m  # Seite des flächengleichen Quadrats")
    if strength.cohesion:
        sheet.calc(f"x_c = γ * L / {strength.cohesion} -> 0,0  # Eingangswert der Tafel [Kempfert, Bild 11]")
    sheet.calc(f"""
        φ_G = {strength.friction or "0°"} / 1°                               # Reibungswinkel in Grad
        m = 1,125 * exp(0,008 * φ_G)                                         # Exponent der Schlankheit
        f_L = 0,076 * exp(-0,024 * φ_G) * (L / b)^m                          # Einfluss der Schlankheit
        f_h = 2,15 * exp(-0,75 * h / L)                                      # Einfluss der Lasthöhe
        H_u = H_stern * f_L * f_h * γ * L * b^2 -> 0,0 kN                    # Bruchlast [Kempfert, Gl. 7]""")
    _compare_with_hansen(sheet, sheet.value("H_u", "kN") / _MOST_ABOVE_HANSEN, "H_stern")


def _compare_with_hansen(sheet: Sheet, load: float, reading: str) -> None:
    """A load in kN that rests on the input `reading`, and should not exceed his failure load."""
    pressure = limit_pressure(sheet.fork({}), sheet.value("L", "m"), sheet.value(width_of(sheet), "m"))
    failure = pressure.failure(sheet.value("h", "m"))
    if load > (other := failure.front - failure.back):
        message, hint = "this gives far more than Brinch Hansen's method", "check this input, or use his"
        sheet.notice("beyond_hansen", message, reading, hint, quantity(other, "kN", 1))


def _coyle(sheet: Sheet, part: Slice, width: str) -> LimitPressure:
    """Eq. 8 to 11. Hays' chart is the equilibrium under p = p_fo (1 + β* z/l), and is solved as that."""
    _unit_weight(sheet)
    strength = state_parameter(sheet, part.number, "c_u", "Coyle's method")
    sheet.calc(f"""
        z_r = (9 - κ) * {strength} * {width} / (γ * {width} + 0,5 * {strength}) -> m  # Grenztiefe [Kempfert, Gl. 8]
        α = (9 - κ) * {strength} * {width} / max(z_r; L) -> kN/m²   # Zunahme mit der Tiefe [Kempfert, Gl. 9]
        p_fo = κ * {strength} * {width} -> kN/m                     # Seitendruck in Geländehöhe [Kempfert, Gl. 10]
        β_stern = α * L / p_fo                                      # bezogene Zunahme [Kempfert, Gl. 11]""")
    depths = np.linspace(0, sheet.value("L", "m"), _POINTS)
    pressure = LimitPressure(depths, sheet.value("p_fo", "kN/m") + sheet.value("α", "kN/m²") * depths)
    sheet.found(
        "z_0", pressure.failure(sheet.value("h", "m")).pivot, about="Drehpunkt aus dem Gleichgewicht der Momente"
    )
    sheet.calc("""
        ζ = z_0 / L                                                      # bezogene Tiefe des Drehpunkts
        H_g = (2 * ζ - 1 + β_stern * (ζ^2 - 0,5)) * p_fo * L -> 0,0 kN   # Grenzlast bei 2° Verdrehung""")
    _compare_with_hansen(sheet, sheet.value("H_g", "kN"), "κ")
    return pressure


def _broms(sheet: Sheet, part: Slice, width: str) -> LimitPressure:
    """A free head. Sand: 3 σ'_v K_p, turning about the toe. Clay: 9 c_u below 1,5 diameters."""
    strength, length, size = state_strength(sheet, part), sheet.value("L", "m"), sheet.value(width, "m")
    sheet.shown.facts(_CapacityFacts).sand = bool(strength.friction)
    if strength.friction:
        _unit_weight(sheet)
        sheet.calc(f"""
            K_p = tan(45° + {strength.friction} / 2)^2                   # Erdwiderstandsbeiwert
            H_u = γ * {width} * L^3 * K_p / (2 * (h + L)) -> 0,0 kN      # Bruchlast in Sand [Broms]""")
        _compare_with_hansen(sheet, sheet.value("H_u", "kN") / _MOST_ABOVE_HANSEN, "verfahren")
        deepest = 3 * sheet.value("γ", "kN/m³") * length * sheet.value("K_p") * size
        return LimitPressure(np.linspace(0, length, _POINTS), np.linspace(0, deepest, _POINTS))
    if order(length, 1.5 * size) <= 0:
        raise UnfitLength(
            "in Broms' clay the top 1,5 diameters do not carry", sheet.given.span("L"), "lengthen the pile"
        )
    sheet.calc(f"""
        p_u = 9 * {strength.cohesion} * {width} -> kN/m      # Seitendruck
        l_w = L - 1,5 * {width} -> m                         # wirksame Länge
        e = h + 1,5 * {width} + l_w / 2 -> m                 # Abstand der Last von der Mitte
        H_u = p_u * (sqrt(4 * e^2 + l_w^2) - 2 * e) -> 0,0 kN   # Bruchlast in Ton [Broms]
        z_0 = L - (l_w - H_u / p_u) / 2 -> m                 # Tiefe des Drehpunkts""")
    _compare_with_hansen(sheet, sheet.value("H_u", "kN") / _MOST_ABOVE_HANSEN, "verfahren")
    full = sheet.value("p_u", "kN/m")
    depths = np.concatenate([[0, 1.5 * size], np.linspace(1.5 * size, length, _POINTS)])
    return LimitPressure(depths, np.concatenate([[0, 0], np.full(_POINTS, full)]))


def _brinch_hansen(sheet: Sheet, width: str) -> LimitPressure:
    length = sheet.value("L", "m")
    pressure = limit_pressure(sheet, length, sheet.value(width, "m"))
    failure = pressure.failure(sheet.value("h", "m"))
    depths = np.linspace(0, length, 9)
    sheet.shown.tables["druck"] = table(
        numbers("z", "m", depths, 2, "Tiefe unter Gelände"),
        numbers("p_u", "kN/m", np.interp(depths, pressure.depths, pressure.reactions), 1, "größte Bodenreaktion"),
    )
    sheet.part("equilibrium")
    sheet.found("z_0", failure.pivot)
    sheet.state("E_v", quantity(failure.front, "kN"), "Erdwiderstand vor dem Pfahl")
    sheet.state("z_v", quantity(failure.front_depth, "m"), "Tiefe der Wirkungslinie vorn")
    sheet.state("E_h", quantity(failure.back, "kN"), "Erdwiderstand hinter dem Pfahl")
    sheet.state("z_h", quantity(failure.back_depth, "m"), "Tiefe der Wirkungslinie hinten")
    sheet.calc("""
        M_v = E_v * (h + z_v) -> 0,0 kNm   # Kontrolle: Moment vorn um den Lastangriff
        M_h = E_h * (h + z_h) -> 0,0 kNm   # Kontrolle: gleich großes Moment hinten
        H_u = E_v - E_h -> 0,0 kN          # Bruchlast""")
    return pressure
