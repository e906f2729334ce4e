"""The verifications of a laterally loaded pile in the soil. Wolffersdorff, eq. 5 to 8."""

from dataclasses import dataclass

import numpy as np

from ...geotech.lateral import first_zero, force_above
from ...geotech.newton import Array
from ..baugrund import need_ground
from ..sheet import Sheet
from ..sums import vertical_stress
from ..tabulate import quantity
from . import earth
from .bedding import earth_limit, lacks_strength
from .design import ALL_FACTORS, Factors, design_value

PRESSURE = "Bettungsspannung unter dem Erdwiderstand"
NO_STRENGTH = "Wichte oder Scherparameter des Bodens sind nicht für alle Schichten angegeben."


@dataclass(frozen=True)
class Support:
    """Along a pile's embedded part: depths, and the deflection and reaction under G and under G + Q."""

    depths: Array
    y: tuple[Array, Array]
    reaction: tuple[Array, Array]
    per_depth: float = 1.0  # length of pile for each metre of depth


def plane_limits(sheet: Sheet, depths: Array, top: float, bottom: float) -> Array:
    """e_ph,k at the samples of elements, five to each; a sample on a boundary belongs to its element's side."""
    rows = depths.reshape(-1, 5)
    limits, middles = np.zeros_like(rows), rows.mean(axis=1)
    for part in need_ground(sheet).profile.weight_slices(top, bottom):
        inside = (part.top <= middles) & (middles < part.bottom)
        limits[inside] = earth_limit(sheet, part)(rows[inside])
    return limits.ravel()


def worst_pressure(pressures: Array, limits: Array) -> tuple[float, int]:
    """A measure that ranks any excess above any ratio, and its place. The ratio itself has no bound at the surface."""
    excess = pressures - limits * (1 + 1e-9)
    if excess.max() > 0:
        return 1 + float(excess.max()), int(np.argmax(excess))
    ratios = np.round(pressures / np.maximum(limits, 1e-9), 9)
    place = int(np.lexsort((pressures, ratios))[-1])
    return float(ratios[place]), place


def verify_pressure(sheet: Sheet, depth: float, pressure: float, limit: float, capped: bool) -> None:
    sheet.state("z_σ", quantity(depth, "m", 2), "maßgebende Tiefe")
    sheet.state("σ_h,k", quantity(pressure, "kN/m²", 1), "Bettungsspannung")
    profile = need_ground(sheet).profile
    # On a boundary, the side whose resistance was found to govern.
    beside = profile.weight_slices(max(depth - 0.05, 0), min(depth + 0.05, profile.depth))
    beside = [part for part in beside if not lacks_strength(sheet, part.top, part.bottom)]
    trial = sheet.trial({})
    part = min(beside, key=lambda part: abs(float(earth_limit(trial, part)(np.array(depth))) - limit))
    strength = earth.coefficients(sheet, part)
    vertical_stress(sheet, profile, "σ'_v", depth, meaning="Vertikalspannung in dieser Tiefe")
    cohesion = f" + {strength.cohesion} * K_pch,{part.number}" if strength.cohesion else ""
    sheet.calc(f"e_ph,k = σ'_v * K_pgh,{part.number}{cohesion} -> 0,0 kN/m²  # ebener Erdwiderstand")
    if capped:  # it holds by construction, and a utilisation of 1 would say nothing
        sheet.let("σ_h,k", quantity(min(pressure, sheet.value("e_ph,k", "kN/m²")), "kN/m²", 1))
    sheet.calc(f"{'bedingung' if capped else 'nachweis'} σ_h,k <= e_ph,k  # {PRESSURE} [Wolffersdorff, Gl. 5]")


def support_cases(support: Support) -> list[tuple[Factors, float, tuple[float, float]]]:
    """For each choice of factors, the pivot of the state it belongs to and the reactions above that."""
    cases = []
    for factors in ALL_FACTORS:
        y = support.y[bool(factors.variable)]
        if y.any():
            pivot = max(first_zero(support.depths, y), float(support.depths[0]) + 0.001)
            permanent, total = (force_above(support.depths, p, pivot) * support.per_depth for p in support.reaction)
            cases.append((factors, pivot, (permanent, total)))
    return cases


def verify_support(sheet: Sheet, top: float, factors: Factors, pivot: float, parts: tuple[float, float]) -> float:
    """Returns the utilisation."""
    sheet.state("z_0", quantity(pivot, "m"), "Tiefe des Drehpunkts")
    height = "z_0"
    if top > 0:
        height = "h_0"
        sheet.calc(f"h_0 = z_0 - {sheet.literal(quantity(top, 'm'))} -> m  # Höhe der gedrückten Fläche")
    earth.spatial_resistance(sheet, top, pivot, height)
    design_value(sheet, "B_h,d", "B_h", "kN", factors, parts)
    earth.verify_support(sheet)
    return sheet.value("B_h,d", "kN") / max(sheet.value("E_ph,d", "kN"), 1e-9)


def displacement_range(sheet: Sheet, largest: float) -> None:
    """k_s = E_s/D is good for small displacements only."""
    if sheet.facts.get("from_stiffness"):
        sheet.norm("y_grenz,max", "η_y")
        sheet.calc("y_grenz = min(y_grenz,max; η_y * D) -> mm  # Bereich des Ansatzes aus dem Steifemodul")
        if largest > sheet.value("y_grenz", "m"):
            hint = "take the bedding from a load test, or stiffen the pile"
            sheet.notice("large", "the displacement leaves the range of k_s = E_s/D", hint=hint)
