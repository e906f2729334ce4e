"""The section forces of a short pile: as Kempfert's rigid body, or as an elastic beam where it bends.

In both the reaction stays within the soil's limit pressure, which his parabolic bedding alone does not know.
"""

import math
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np

from ...actions.governing import first_greatest
from ...drawing.charts import DepthPanels, Panel, trace
from ...geotech.beam import SAMPLES_PER_ELEMENT
from ...geotech.curves import threshold
from ...geotech.lateral import Deflection
from ...geotech.rigid import LimitPressure
from ...geotech.short_pile import Bedding, under_limit
from ...geotech.springs import Ramp
from ...ground.cover import lost_depth
from ...ground.profile import need_ground
from ...language.numbers import order
from ...sheet import effort
from ...sheet.printout import Facts
from ...sheet.sheet import Sheet
from ...sheet.tabulate import quantity
from ..lateral.bedding import modulus
from ..lateral.hansen import limit_pressure
from ..lateral.neighbours import state_length_share, state_row_factor, state_softening
from . import service
from .capacity import width_of

_LIMIT_ROTATION = 2  # degrees; Kempfert's limit load belongs to it
_SOFT_COVER = 0.1  # of the length, that a layer may lose under softer ones
_HALVINGS = 16  # in the search for that load


@dataclass
class BeamFacts(Facts):
    bends: bool | None = None
    model: str | None = None  # that governs the moment: starr, parabel or schichten


@dataclass(frozen=True)
class Way:
    """One way to calculate the pile. A rigid one has no stiffness."""

    name: str
    bedding: Bedding
    stiffness: float | None
    limit: LimitPressure

    def under(self, sheet: Sheet, load: float) -> Deflection:
        sheet.log.work.spend(effort.SHORT_PILE)
        width, height = sheet.value(width_of(sheet), "m"), sheet.value("h", "m")
        return under_limit(self.bedding, self.limit, width, self.stiffness, load, height)


def rigid_body(sheet: Sheet, pressure: LimitPressure) -> Way:
    """On the bedding of `service.bedding`. The slope factor lessens the limit pressure as it does the load."""
    length, limit = (
        sheet.value("L", "m"),
        LimitPressure(pressure.depths, pressure.reactions * (sheet.optional("B") or 1)),
    )
    parabola = Ramp(0, length, 0, sheet.value("k_s", "kN/m³"), sheet.value("n"))
    jumps = [float(depth) for depth in pressure.depths[np.flatnonzero(np.diff(pressure.depths) == 0)] if depth < length]
    return Way("starr", [(top, bottom, parabola) for top, bottom in pairwise([0, *jumps, length])], None, limit)


def ways_to_calculate(sheet: Sheet, pressure: LimitPressure | None) -> list[Way]:
    """Prints the pile's rigidity, by the mean of the profile's own moduli if it has any, else by that of the
    parabolic bedding. The pile is calculated on both."""
    sheet.part("rigidity", "querwiderstand")
    width, length = width_of(sheet), sheet.value("L", "m")
    sheet.let("t_Fuß", sheet.scope.value("L"))
    pressure = pressure or limit_pressure(sheet.trial({}), length, sheet.value(width, "m"))
    rigid, *others = (rigid_body(on, pressure) for on in (sheet, service.in_other_soil(sheet)) if on)
    layers = _layer_bedding(sheet, rigid.bedding)
    if layers:
        mean = sum(float(k_s(np.array((top + bottom) / 2))) * (bottom - top) for top, bottom, k_s in layers) / length
        sheet.state("k_m", quantity(mean, "MN/m³"), "mittlerer Bettungsmodul der Schichten")
    else:
        sheet.calc("k_m = k_s / (n + 1) -> MN/m³  # mittlerer Bettungsmodul")
    sheet.calc(f"EI = E * {'π * D^4 / 64' if width == 'D' else 'b^4 / 12'} -> 0,0 kNm²  # Biegesteifigkeit")
    if not sheet.value("k_m", "kN/m³"):
        sheet.not_made("Der Pfahl ist nahezu starr", "Die Schichten haben keine Bettung.", False)
        return [rigid, *others]
    sheet.calc(f"L_e = (EI / (k_m * {width}))^(1 / 4) -> m  # elastische Länge")
    sheet.norm("n_starr")
    on_layers = [Way("schichten", layers, sheet.value("EI", "kNm²"), rigid.limit)] if layers else []
    if order(length, sheet.value("n_starr") * sheet.value("L_e", "m")) > 0:
        sheet.calc("L_starr = n_starr * L_e -> m  # größte Länge eines starren Pfahls; dieser ist länger")
        sheet.shown.facts(BeamFacts).bends = True
        bending = (replace(way, name="parabel", stiffness=sheet.value("EI", "kNm²")) for way in (rigid, *others))
        return _in_a_row(sheet, [*on_layers, *bending])
    sheet.calc("bedingung L <= n_starr * L_e  # Der Pfahl ist nahezu starr")
    return [rigid, *others, *_in_a_row(sheet, on_layers)]


def _in_a_row(sheet: Sheet, beams: list[Way]) -> list[Way]:
    """The posts of a wall soften each other's bedding."""
    if not beams or not state_row_factor(sheet):
        return beams
    state_length_share(sheet, grows=any(k_s.upper != k_s.lower for _, _, k_s in beams[0].bedding))
    factor = state_softening(sheet)
    return [replace(way, bedding=[(top, end, k_s.times(factor)) for top, end, k_s in way.bedding]) for way in beams]


def _layer_bedding(sheet: Sheet, parabolic: Bedding) -> Bedding:
    """Empty if no layer has a modulus. One that has none keeps the parabolic bedding."""
    ground = need_ground(sheet)
    parts = [part for top, bottom, _ in parabolic for part in ground.slices(top, bottom)]
    lacking = [part for part in parts if not ground.gives(part, ground.bedding_source(part))]
    if lacking == parts:
        if any(lost_depth(sheet, part) > _SOFT_COVER * sheet.value("L", "m") for part in parts):
            message = "Kempfert's bedding does not know the soft cover, which raises the moment"
            sheet.notice("soft_cover", message, "baugrund", "give each layer `k_s`, `n_h` or `E_s`")
        return []
    if lacking:
        name = lacking[0].layer.name
        message = f"layer `{name}` has no modulus, and keeps Kempfert's bedding beside those of the others"
        sheet.notice("no_modulus", message, "baugrund", "give it `k_s`, `n_h` or `E_s`", name)
    return [
        (part.top, part.bottom, parabolic[0][2] if part in lacking else modulus(sheet, part, width_of(sheet)))
        for part in parts
    ]


def _as_beam(ways: list[Way]) -> Way | None:
    return next((way for way in ways if way.stiffness), None)


def verify_bending(sheet: Sheet, ways: list[Way]) -> None:
    """A pile that bends, or stands in soft layers, reaches Kempfert's 2° sooner than H_zul assumes."""
    if (way := _as_beam(ways)) and "H_k" in sheet:
        sheet.part("bending", "querwiderstand")
        turned = way.under(sheet, sheet.value("η") * sheet.value("H_k", "kN")).head_rotation
        sheet.state("ψ_η", quantity(turned, "°", 2, "rad"), r"Verdrehung in Geländehöhe unter $\eta\,H_k$")
        sheet.calc(f"nachweis ψ_η <= {_LIMIT_ROTATION}°  # Verdrehung des gebetteten Pfahls, globale Sicherheit")


def lower_allowed_load(sheet: Sheet, ways: list[Way]) -> None:
    if (way := _as_beam(ways)) is None:
        return

    def turns_too_far(load: float) -> bool:
        return math.degrees(way.under(sheet, load).head_rotation) > _LIMIT_ROTATION

    rigid_limit = sheet.value("η") * sheet.value("H_zul", "kN")
    if turns_too_far(rigid_limit):
        sheet.part("bending", "querwiderstand")
        ratio = threshold(lambda logarithm: not turns_too_far(rigid_limit / 2**logarithm), 0, 16, _HALVINGS)
        sheet.state(
            "H_g,el", quantity(rigid_limit / 2**ratio, "kN", 1), "Last, die den gebetteten Pfahl um 2° verdreht"
        )
        sheet.calc("H_zul = H_g,el / η -> 0,0 kN  # des gebetteten Pfahls; ersetzt den Wert des starren")


def raise_displacement(sheet: Sheet, ways: list[Way]) -> None:
    """Kempfert's u_0 follows from an assumed rotation. Soft layers may give more."""
    for way in (way for way in ways if way.name == "schichten"):
        if (moved := float(way.under(sheet, sheet.value("H_zul", "kN")).y[0])) > sheet.value("u_0", "m"):
            sheet.part("bending")
            sheet.state(
                "u_0",
                quantity(moved, "mm", 1),
                r"Verschiebung unter $H_{zul}$ auf der Bettung der Schichten; ersetzt den ersten Wert",
            )


def section_forces(sheet: Sheet, ways: list[Way]) -> list[Deflection]:
    """Under H_k if it is given, else under H_zul. Prints the way with the greater moment, and returns all."""
    states = [way.under(sheet, sheet.optional("H_k", "kN") or sheet.value("H_zul", "kN")) for way in ways]
    way, state = max(zip(ways, states, strict=True), key=lambda pair: pair[1].moment.max())
    sheet.shown.facts(BeamFacts).model = way.name
    sheet.part("forces")
    sheet.found("M_max,k", state.moment.max(), 1)
    sheet.found("z_M", state.depth[first_greatest(state.moment)], 2)
    sheet.found("V_max,k", max(np.abs(one.shear).max() for one in states), 1)
    sheet.state("V_Fuß", quantity(state.shear[-1], "kN", 1), "Kontrolle: Querkraft am Fuß")
    sheet.state("M_Fuß", quantity(state.moment[-1], "kNm", 1), "Kontrolle: Moment am Fuß")
    sheet.shown.figures["verlauf"] = _panels(sheet, way, state)
    return states


def _panels(sheet: Sheet, way: Way, state: Deflection) -> DepthPanels:
    z, width = state.depth, sheet.value(width_of(sheet), "m")
    middles = np.repeat(z.reshape(-1, SAMPLES_PER_ELEMENT).mean(axis=1), SAMPLES_PER_ELEMENT)
    moduli = sum(k_s(z) * ((top <= middles) & (middles < bottom)) for top, bottom, k_s in way.bedding)
    limit = trace(
        z,
        np.interp(z + 1e-6 * (middles - z), way.limit.depths, way.limit.reactions),
        1 / width,
        "bound",
        "Grenzspannung",
    )
    panels = (
        Panel("k_s", "MN/m³", (trace(z, np.asarray(moduli), 0.001),)),
        Panel("u", "mm", (trace(z, state.y, 1000),)),
        Panel("σ_h", "kN/m²", (trace(z, state.reaction, 1 / width, label="berechnet"), limit)),
        Panel("V", "kN", (trace(z, state.shear),)),
        Panel("M", "kNm", (trace(z, state.moment),)),
    )
    return DepthPanels(need_ground(sheet).profile, panels)
