"""Sums of many terms, as steps on a sheet."""

from ..geotech.soil import SoilProfile
from .sheet import Sheet
from .tabulate import quantity

_LONGEST = 20


def add_up(sheet: Sheet, name: str, terms: list[str], meaning: str, target: str = "0,0 kN") -> None:
    """Long sums go in instalments, since a formula's length is bounded."""
    nought = target if target[0] == "0" else f"0 {target}"
    while len(terms) > _LONGEST:
        sheet.calc(f"{name} = {' + '.join(terms[:_LONGEST])} -> {target}  # Zwischensumme")
        terms = [name, *terms[_LONGEST:]]
    sheet.calc(f"{name} = {' + '.join(terms) or nought} -> {target}  # {meaning}")


def weights_between(sheet: Sheet, profile: SoilProfile, top: float, bottom: float) -> list[str]:
    """A term γ · d for each slice, buoyant below the water table."""
    return [
        f"{sheet.literal(quantity(part.unit_weight, 'kN/m³'))} * {sheet.literal(quantity(part.thickness, 'm'))}"
        for part in profile.weight_slices(top, bottom)
    ]


def vertical_stress(
    sheet: Sheet,
    profile: SoilProfile,
    name: str,
    depth: float,
    surcharge: str = "",
    meaning: str = "Vertikalspannung in der Mitte",
) -> None:
    terms = [surcharge] * (surcharge in sheet) + weights_between(sheet, profile, 0, depth)
    add_up(sheet, name, terms, meaning, "kN/m²")
