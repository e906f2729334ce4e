"""Uplift of tension piles with the soil that hangs on them. DIN 1054."""

import math
from dataclasses import replace
from functools import partial

from ...actions.direct import acts_along, governing_vertical, vertical_sum, vertical_terms
from ...actions.factors import ONE
from ...actions.reading import has_cases
from ...actions.rules import Purpose
from ...ground.profile import slice_text, state_parameter
from ...ground.stresses import note_missing_water, weights_between
from ...language.numbers import order
from ...sheet.sheet import Sheet
from ...sheet.sums import add_up
from ...sheet.tabulate import quantity
from .loads import PULLING, axial_actions
from .pile import Pile, width_of
from .shaft import Friction, friction_below, friction_drops

_GROUP, _SINGLE = "Abheben der Pfahlgruppe (UPL, {})", "Abheben des Einzelpfahls mit seinem Bodenkegel (UPL, {})"
_SHORTER = "Abheben mit kürzerem Bodenkörper (UPL, {})"
_CONE_STEPS = 25  # along the pile, at which a cone may end


def is_pulled(sheet: Sheet) -> bool:
    return has_cases(sheet) or "F_t,G,k" in sheet or "F_t,Q,k" in sheet


def verify_uplift(sheet: Sheet, placed: Pile, stretches: list[Friction]) -> None:
    sheet.part("uplift", "aufschwimmen")
    is_group = "l_a" in sheet
    title = _GROUP if is_group else _SINGLE
    if not (is_group or is_pulled(sheet)):
        return
    if sheet.optional("α", "°"):
        sheet.not_made(title.format(sheet.situation), "Der Ansatz des Bodenkörpers gilt nur für lotrechte Pfähle.")
        return
    if is_group or _has_cone(placed):
        _verify_bodies(sheet, placed, stretches, title)
    elif "n" in sheet:
        sheet.not_made(title.format(sheet.situation), "Für einen Bodenkegel fehlen Wichten oder Reibungswinkel.")
    if "n" not in sheet:
        sheet.not_made(_GROUP.format(sheet.situation), "Zahl und Abstände der Pfähle sind nicht angegeben.")
    else:
        sheet.given.used.add("n")  # 1 says that there is no group


def _verify_bodies(sheet: Sheet, placed: Pile, stretches: list[Friction], title: str) -> None:
    """Soil hangs on the pile only as far as friction holds it. A shorter body may also lift while the pile slips out
    of the soil below; that is printed if it is worse than lifting all the soil, and than pull-out."""
    drops = friction_drops(placed, stretches)
    end = min((depth for depth in drops if not friction_below(sheet, placed, stretches, depth)), default=placed.toe)
    ends = [depth for depth in drops if depth < end]
    if "l_a" not in sheet or _stand_apart(sheet, placed):
        top = max(placed.head, 0)
        ends += [top + (end - top) * i / _CONE_STEPS for i in range(1, _CONE_STEPS)]
        ends = [min(ends, key=partial(_held_by_cone, sheet, placed, stretches))]
    shorter = [sheet.fork({}) for _ in ends if is_pulled(sheet)]
    for trial, depth in zip(shorter, ends, strict=False):
        trial.part("uplift", "aufschwimmen")
        trial.remark("Ein kürzerer Bodenkörper hebt ab, und der Pfahl gleitet aus dem Boden darunter.")
        _lift(trial, placed, stretches, depth, _SHORTER)
    _lift(sheet, placed, stretches, end, title)
    worst = max(shorter, key=lambda trial: trial.utilisation, default=None)
    if worst and order(worst.utilisation, sheet.utilisation) > 0:
        sheet.parts["uplift"] += worst.parts["uplift"]


def _held_by_cone(sheet: Sheet, placed: Pile, stretches: list[Friction], end: float) -> float:
    """G_stb,d of one pile in kN, unprinted, to find the depth that governs."""
    radius, weight = width_of(sheet) / 2, 0.0
    for part in reversed(placed.ground.weight_slices(placed.head, end)):
        upper = radius + part.thickness * math.tan(math.radians(placed.ground.amount(part, "φ'")))
        weight += math.pi / 3 * part.thickness * (radius**2 + radius * upper + upper**2) * part.unit_weight
        radius = upper
    slipping = friction_below(sheet, placed, stretches, end) / max(sheet.value("R_s,k", "kN"), 1e-9)
    return weight * sheet.norm_value("η_z") * sheet.norm_value("γ_G,stb") + slipping * sheet.value("R_t,d", "kN")


def _lift(sheet: Sheet, placed: Pile, stretches: list[Friction], end: float, title: str) -> None:
    """With a body of soil that ends at this depth. `title` has a place for the design situation."""
    body, each = replace(placed, toe=end), "n * " * ("l_a" in sheet)
    if end < placed.toe:
        sheet.state("t_E", quantity(end, "m", 2), "Unterkante des Bodenkörpers")
    if not each or _stand_apart(sheet, body):
        _cone(sheet, body, each)
    else:
        _hanging_soil(sheet, body)
    if not is_pulled(sheet):
        return
    note_missing_water(sheet)
    actions = axial_actions(sheet, PULLING)
    worst = governing_vertical(actions, Purpose.UPLIFT, -1)
    sheet.standards.enter(worst.situation)
    terms, title = vertical_terms(worst), title.format(worst.situation)
    lifting = vertical_sum(sheet, actions, [term for term in terms if acts_along(term, -1)], -1, each)
    sheet.norm("γ_G,stb")
    pressing = [replace(term, factor=ONE) for term in terms if not acts_along(term, -1)]
    holding = f"γ_G,stb * ({f'{vertical_sum(sheet, actions, pressing, 1, each)} + ' * bool(pressing)}G_E,k)"
    if below := friction_below(sheet, placed, stretches, end):
        sheet.state("R_s,u,k", quantity(below, "kN", 1), "Mantelwiderstand eines Pfahls unter dem Bodenkörper")
        holding += f" + {each}R_s,u,k / {pull_out_factor(placed)}"
    sheet.calc(f"""
        V_dst,d = {lifting} -> 0,0 kN  # abhebende Einwirkungen
        G_stb,d = {holding} -> 0,0 kN  # haltende Einwirkungen
        nachweis V_dst,d <= G_stb,d  # {title} [DIN EN 1997-1, 7.6.3.1]""")
    sheet.standards.enter(actions.usual)


def pull_out_factor(placed: Pile) -> str:
    return "γ_s,t" if placed.kind.has_base else "(γ_s,t * η_M)"


def _stand_apart(sheet: Sheet, placed: Pile) -> bool:
    """Whether each pile of the group has its whole cone to itself."""
    ground = placed.ground
    parts = ground.slices(placed.head, placed.toe)
    spread = sum(part.thickness * math.tan(math.radians(ground.amount(part, "φ'"))) for part in parts)
    return _has_cone(placed) and width_of(sheet) + 2 * spread <= min(sheet.value("l_a", "m"), sheet.value("l_b", "m"))


def _has_cone(placed: Pile) -> bool:
    ground, parts = placed.ground, placed.ground.weight_slices(placed.head, placed.toe)
    is_described = all(ground.gives(part, column) for part in parts for column in ("φ'", part.weight_name))
    return is_described and any(ground.amount(part, "φ'") for part in parts)


def _cone(sheet: Sheet, placed: Pile, each: str) -> None:
    """From the toe upward the body widens by φ' in each layer. The pile counts as soil, which is lighter."""
    parts, terms = placed.ground.weight_slices(placed.head, placed.toe), []
    if each:
        sheet.remark("Die Bodenkegel der Pfähle berühren einander nicht.")
    sheet.calc(f"r_0 = {'a' if 'a' in sheet else 'D'} / 2 -> m  # Radius des Bodenkegels am Fuß")
    for j, part in enumerate(reversed(parts), 1):
        sheet.remark(f"Abschnitt {j}: {slice_text(part)}")
        angle, lower = state_parameter(sheet, part.number, "φ'", ""), f"r_{j - 1}"
        height, weight = (
            sheet.literal(quantity(part.thickness, "m")),
            sheet.literal(quantity(part.unit_weight, "kN/m³")),
        )
        sheet.calc(f"""
            r_{j} = {lower} + {height} * tan({angle}) -> m  # Radius oben
            G_{j} = π / 3 * {height} * ({lower}^2 + {lower} * r_{j} + r_{j}^2) * {weight} -> 0,0 kN  # Kegelstumpf""")
        terms.append(f"G_{j}")
    add_up(sheet, "G_K", terms, "Gewicht des Kegels, unter Wasser mit Auftrieb")
    sheet.norm("η_z")
    sheet.calc(f"G_E,k = {each}η_z * G_K -> 0,0 kN  # Gewicht des angehängten Bodens")


def _hanging_soil(sheet: Sheet, placed: Pile) -> None:
    """G_E,k = n l_a l_b (L − √(l_a² + l_b²) cot φ/3) η_z γ.

    In layered soil φ is the least along the pointed end of the body, and γ the mean over the prism of equal volume.
    """
    ground, top = placed.ground, max(placed.head, 0)
    reach = math.hypot(sheet.value("l_a", "m"), sheet.value("l_b", "m")) / 2
    weakest, angle = 0, math.inf
    for part in reversed(ground.slices(top, placed.toe)):
        if weakest and (placed.toe - part.bottom) * math.tan(math.radians(angle)) >= reach:
            break
        if (own := ground.need(part, "φ'", "the soil that hangs on the group")) < angle:
            weakest, angle = part.number, own
    if angle == 0:
        sheet.calc("G_E,k = 0 kN  # ohne Reibungswinkel hängt kein Boden an den Pfählen")
        sheet.notice("no_body", "without friction no soil hangs on the group", "baugrund", "give the drained `φ'`")
        return
    friction = state_parameter(sheet, weakest, "φ'", "")
    length = "L" if placed.head >= 0 else "t_Fuß"
    if "t_E" in sheet:
        length = "t_E - t_0" if placed.head > 0 else "t_E"
    sheet.calc(f"h_E = {length} - sqrt(l_a^2 + l_b^2) * cot({friction}) / 3 -> m  # Höhe des inhaltsgleichen Prismas")
    if reach > (placed.toe - top) * math.tan(math.radians(angle)):
        hint = "the formula then gives too little soil; the result is on the safe side"
        sheet.notice("wide", "the piles stand too far apart for the formula of the hanging soil", "l_a", hint)
    terms = weights_between(sheet, top, top + sheet.value("h_E", "m"))
    if not terms:
        sheet.calc("G_E,k = 0 kN  # kein angehängter Boden angesetzt")
        return
    add_up(sheet, "g_E", terms, "Gewicht des Prismas je Fläche, unter Wasser mit Auftrieb", "kN/m²")
    sheet.calc("γ_m = g_E / h_E -> kN/m³  # mittlere Wichte")
    sheet.norm("η_z")
    sheet.calc("G_E,k = n * l_a * l_b * h_E * η_z * γ_m -> 0,0 kN  # Gewicht des angehängten Bodens [DIN 1054]")
