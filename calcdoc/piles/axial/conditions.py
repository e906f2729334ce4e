"""The conditions under which the empirical values hold."""

import math
from itertools import takewhile

from ...geotech.soil import SAME_DEPTH, Slice
from ...geotech.standards import TABLES, VALUES
from ...ground.bearing import (
    Stretch,
    base_pressure,
    bearing_stretches,
    compression_below,
    compression_of_bearing_soil,
    follows_sounding,
    is_soft,
    punched_layer,
)
from ...ground.contradictions import contradicted_layer
from ...ground.profile import need_ground, state_parameter
from ...language.numbers import order
from ...sheet.sheet import Sheet
from ...sheet.sums import add_up
from ...sheet.tabulate import quantity
from .base import equivalent_diameter
from .base_zone import base_diameter, toe_layer, zone_depth
from .pile import AxialFacts, Pile, along_axis, kind_of
from .shaft import Friction

NORMS = ("t_min", "t_min,Fels", "d_min", "n_d,Bohrpfahl", "n_d,Rammpfahl")
_NEGLIGIBLE = 0.1  # of the settlement
_ENTRY, _FIRMER = 0.5, 1.5  # m that a toe must enter a layer with so many times the base pressure of that above
_THIN = 0.1  # m of a weak band, that may belong to the next layer
_PUNCHING_REACH = 8  # widths of the base


def diameter_range(sheet: Sheet, pile: Pile) -> None:
    if not sheet.shown.facts(AxialFacts).tables:
        return
    sheet.norm(*filter(None, (pile.kind.least, pile.kind.largest)))
    if "a" in sheet and "D_eq" not in sheet:
        equivalent_diameter(sheet)
    size = "D_eq" if "a" in sheet else "D"
    claim = "D_min <= " * bool(pile.kind.least) + f"{size} <= D_max" + " und D_b <= D_max" * ("D_b" in sheet)
    sheet.calc(f"bedingung {claim}  # Durchmesser im Bereich der Erfahrungswerte")


def shaft_embedment(sheet: Sheet, stretches: list[Friction], key: str) -> None:
    """Of a pile that carries by its shaft alone: the length along which it has friction."""
    ground, terms = need_ground(sheet), []
    for friction in (friction for friction in stretches if friction.value):
        parts = [friction.part]
        if friction.from_table and follows_sounding(ground, friction.part):
            parts = [
                one.part for one in bearing_stretches(ground, parts[0].top, parts[0].bottom) if one.bears is not False
            ]
        terms += [f"({along_axis(sheet, part.top, part.bottom)})" for part in parts]
    sheet.norm(key)
    add_up(sheet, "t", terms, "Länge im tragfähigen Boden", "m")
    sheet.calc("bedingung t >= t_min  # Einbindung in tragfähigen Boden")


def friction_above_rock(sheet: Sheet, stretches: list[Friction]) -> None:
    """A toe on rock may settle too little to wake the soil above, and the tables do not say how much it wakes."""
    if "mantel_deckschicht" not in sheet.given and any(
        one.from_table and one.part.layer.kind != "fels" for one in stretches
    ):
        reason = (
            "Dass sich der Fuß im Fels weit genug setzt, um die angesetzte Mantelreibung zu wecken, ist nicht belegt."
        )
        sheet.not_made("Mantelreibung im Boden über dem Fels", reason, False)
        hint = "write `mantel_deckschicht = nein` to leave it out, or `ja` if the soil report allows it"
        sheet.warn("above_rock", "friction in the soil above a toe in rock counts in full", "L", hint)


def embedment(sheet: Sheet, pile: Pile, top: float) -> None:
    """The unbroken stretch of bearing soil above the toe, below the depth `top`."""
    above = bearing_stretches(pile.ground, top, pile.toe)[::-1]
    # The tables presume soil that is itself within them, whatever little the soil report grants a softer layer.
    least = TABLES["bohrpfahl-bindig-q_b,k"].lower[0]
    if pile.ground.gives(toe_layer(sheet, pile), "q_b,k"):
        least = min(least, pile.ground.amount(toe_layer(sheet, pile), "q_b,k") / 4)

    stands_firm = not is_soft(toe_layer(sheet, pile))

    def counts(stretch: Stretch) -> bool:
        is_stated = pile.ground.gives(stretch.part, "q_b,k")
        if stands_firm and is_soft(stretch.part):
            return False
        return bool(stretch.bears) and not (is_stated and base_pressure(pile.ground, stretch) < least)

    bearing = [stretch.part for stretch in takewhile(counts, above)]
    rock = list(takewhile(lambda part: part.layer.kind == "fels" and pile.ground.gives(part, "q_u"), bearing))
    standing_on = toe_layer(sheet, pile)
    sheet.norm("t_min")
    if pile.kind.is_bored and standing_on.layer.kind == "fels" and pile.ground.gives(standing_on, "q_u"):
        _measure(sheet, rock, "Einbindung in den Fels")
        _rock_embedment(sheet, pile, [*rock, toe_layer(sheet, pile)])
    else:
        _measure(sheet, bearing, "Einbindung in tragfähigen Boden")
        sheet.calc("bedingung t >= t_min  # Einbindung in tragfähigen Boden")
    _entry_into_toe_layer(sheet, pile)


def _entry_into_toe_layer(sheet: Sheet, pile: Pile) -> None:
    """Weaker soil that bears counts as embedment, but a toe that only touches the firm layer may miss it."""
    ground = pile.ground
    below, *_ = bearing_stretches(ground, pile.toe + SAME_DEPTH, pile.toe + zone_depth(sheet))
    for above in bearing_stretches(ground, max(pile.toe - _ENTRY, 0) + SAME_DEPTH, pile.toe):
        if above.bears and _FIRMER * base_pressure(ground, above) < base_pressure(ground, below):
            name, reason = (
                below.part.layer.name,
                "Der Fuß reicht weniger als 0,5 m in den Boden, dessen Spitzendruck angesetzt ist.",
            )
            sheet.not_made("Einbindung in die Schicht des Fußes", reason, False)
            sheet.notice(
                "touches",
                f"the toe barely enters, or stops above, the firm soil of `{name}`",
                "L",
                "lengthen the pile",
                name,
            )
            return


def _measure(sheet: Sheet, parts: list[Slice], meaning: str) -> None:
    length = along_axis(sheet, parts[-1].top, parts[0].bottom) if parts else "0"
    sheet.calc(f"t = {length} -> m  # {meaning}")


def _rock_embedment(sheet: Sheet, pile: Pile, parts: list[Slice]) -> None:
    weakest = min(parts, key=lambda part: pile.ground.amount(part, "q_u"))
    strength = state_parameter(sheet, weakest.number, "q_u", "")
    soft, firm = TABLES["bohrpfahl-fels-q_b,k"].points[:2]
    needed = "t_min"
    if sheet.value(strength, "MN/m²") > soft:
        sheet.norm("t_min,Fels")
        needed = "t_min,Fels"
        if sheet.value(strength, "MN/m²") < firm:
            low, high = (sheet.literal(quantity(x, "MN/m²", in_unit="MN/m²")) for x in (soft, firm))
            sheet.calc(f"t_erf = interpol({strength}; {low}; t_min; {high}; t_min,Fels) -> m  # Mindesteinbindung")
            needed = "t_erf"
    sheet.calc(f"bedingung t >= {needed}  # Einbindung in den Fels")


def needed_below(sheet: Sheet, pile_is_bored: bool) -> float:
    """Defines d_erf, the thickness of bearing soil that the toe needs under it."""
    key = "n_d,Bohrpfahl" if pile_is_bored else "n_d,Rammpfahl"
    sheet.norm(key, "d_min")
    diameter = base_diameter(sheet)
    sheet.calc(f"d_erf = max(n_d * {diameter}; d_min) -> m  # erforderliche Dicke unter dem Fuß [{VALUES[key].source}]")
    return sheet.value("d_erf", "m")


def soil_below(sheet: Sheet, pile: Pile) -> None:
    title, needed = "Tragfähiger Boden unter dem Fuß", needed_below(sheet, pile.kind.is_bored)
    below = bearing_stretches(pile.ground, pile.toe, pile.ground.depth)
    first_other = next((stretch for stretch in below if not stretch.bears), None)
    end = first_other.part.top if first_other else pile.ground.depth
    sheet.calc(f"d = {sheet.literal(quantity(end, 'm'))} - t_Fuß -> m  # Dicke des tragfähigen Bodens unter dem Fuß")
    is_broken = any(one.bears is False and order(one.part.top - pile.toe, needed) < 0 for one in below)
    if order(end - pile.toe, needed) < 0 and not is_broken:
        sheet.not_made(title, "Der Baugrund ist unter dem Fuß nicht tief genug beschrieben.", False)
    else:
        sheet.calc(f"bedingung d >= d_erf  # {title}")


def punching(sheet: Sheet, pile: Pile) -> None:
    """Soft soil beyond the thickness that the tables ask for may still give way. EN 1997-1, 7.6.2.1."""
    side, full = math.sqrt(sheet.value("A_b", "m²")), sheet.value("R_b,k", "kN")

    def punched(force: float) -> str:
        reach = sheet.value("d_erf", "m"), _PUNCHING_REACH * side
        return punched_layer(pile.ground, pile.toe, (side, side), force, reach)

    if name := punched(min(full, _needed_of_base(sheet))):
        sheet.notice("punches", f"the toe may punch into layer `{name}`", "L", "verify that, or shorten the pile", name)
        sheet.coverage.doubts["druck"] = f"Das Durchstanzen in „{name}“ ist nicht nachgewiesen."
    elif name := punched(full):
        message = f"layer `{name}` carries this load, but not the whole of `R_c,d`"
        sheet.warn("punches_later", message, "L", "verify a greater load with a block of its own", name)


def _needed_of_base(sheet: Sheet) -> float:
    """The characteristic base resistance in kN without which the verification would fail."""
    if "F_c,d" not in sheet:
        return math.inf
    return sheet.value("F_c,d", "kN") * sheet.value("γ_t") - sheet.value("R_s,k", "kN")


def against_sounding(sheet: Sheet, pile: Pile) -> None:
    """A base meets no more pressure than the cone did, also in a layer that takes its values from elsewhere."""
    ground, pressure = pile.ground, sheet.value("q_b,k", "kN/m²")
    if not (ground.sounded and pressure):
        return
    bands = ground.cone_for(pressure).weak_bands
    for part in ground.slices(pile.toe, pile.toe + zone_depth(sheet)):
        if not follows_sounding(ground, part) and any(
            min(end, part.bottom) - max(top, part.top) > _THIN for top, end in bands
        ):
            message = f"under the toe, the sounding shows less resistance in layer `{part.layer.name}` than `q_b,k`"
            sheet.notice("soft_cone", message, "baugrund", "type that band as a layer of its own", part.layer.name)
            sheet.coverage.doubts |= dict.fromkeys(
                ("druck", "setzung"), "Die Sondierung widerspricht dem Spitzendruck."
            )


def typed_against_sounding(sheet: Sheet, stretches: list[Friction], states: tuple[str, ...], toe: float = 0) -> None:
    """Along the shaft, and under a `toe` at this depth."""
    ground = need_ground(sheet)
    reaches = [(one.part.top, one.part.bottom, "q_s,k") for one in stretches]
    reaches += [(toe, toe + zone_depth(sheet), "q_b,k")] if toe else []
    if found := next(
        filter(None, (contradicted_layer(ground, *reach, kind_of(sheet).is_bored) for reach in reaches)), None
    ):
        message = f"at this pile, the sounding shows less than the typed strength of layer `{found[0]}`"
        hint = "divide that layer, or leave its `q_c` empty"
        sheet.notice("weak_cone", message, "baugrund", hint, found[0], quantity(found[1], "MN/m²", 1))
        sheet.coverage.doubts |= dict.fromkeys(states, f"Die Sondierung widerspricht der Festigkeit von „{found[0]}“.")


def deep_settlement(sheet: Sheet, pile: Pile) -> None:
    """The line knows the soil around the toe only. What soil that does not bear adds is so uncertain that it counts
    twice, under the whole load; firmer soil gets the base's share."""
    side, force = math.sqrt(sheet.value("A_b", "m²")), sheet.value("F_k", "kN")
    on_base = force * sheet.value("R_b,k", "kN") / max(sheet.value("R_c,k", "kN"), 1)
    soft = compression_below(pile.ground, pile.toe, side, force)
    firm = compression_of_bearing_soil(pile.ground, pile.toe, side, on_base)
    more, name, settlement = soft[0] + firm[0], max(soft, firm)[1], sheet.value("s_k", "m")
    if more > _NEGLIGIBLE * settlement and soft[0] + more + settlement > sheet.value("s_zul", "m"):
        message = f"layer `{name}` under the toe adds a settlement that the line leaves out"
        sheet.notice("deep_settlement", message, "s_zul", "calculate it", name, quantity(more, "cm", 1))
        sheet.coverage.doubts["setzung"] = f"Die Zusammendrückung von „{name}“ ist nicht enthalten."
