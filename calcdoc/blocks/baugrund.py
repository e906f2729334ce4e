"""`baugrund`: the soil profile that all solvers share."""

import math
from dataclasses import dataclass

from ..geotech.soil import Layer, SoilProfile
from ..language.diagnostics import CaseError
from ..language.numbers import order
from ..language.values import Quantity
from .declaration import TABLE_FILE, TITLE, Block, Field, choice, number, reference
from .inputs import Given
from .sheet import Sheet

GROUND = reference("baugrund", ("baugrund",), "Baugrund", "name of a `baugrund` block")

_COLUMNS = (
    Field("Schicht", "Bezeichnung der Schicht", "name of the layer; it also picks the hatching", required=True),
    number(
        "UK",
        "m",
        (0.01, 300),
        "Unterkante der Schicht unter Gelände",
        "depth of the layer's base",
        required=True,
    ),
    choice("Art", ("nicht tragend", "nichtbindig", "bindig", "fels"), "Bodenart", "how the layer carries a pile"),
    number("γ", "kN/m³", (5, 35), "Wichte des Bodens", "unit weight"),
    number("γ'", "kN/m³", (0.1, 25), "Wichte des Bodens unter Auftrieb", "buoyant unit weight"),
    number("φ'", "°", (2, 55), "Reibungswinkel", "friction angle; 0 for undrained soil", or_zero=True),
    number("c'", "kN/m²", (0, 2000), "Kohäsion", "cohesion"),
    number("c_u", "kN/m²", (1, 2000), "Scherfestigkeit des undränierten Bodens", "undrained shear strength"),
    number("q_c", "MN/m²", (0.05, 100), "Spitzenwiderstand der Drucksonde", "cone resistance"),
    number("q_u", "MN/m²", (0.1, 400), "einaxiale Druckfestigkeit", "unconfined compressive strength of rock"),
    number("E_s", "MN/m²", (0.1, 10_000), "Steifemodul", "constrained modulus"),
    number("q_s,k", "kN/m²", (1, 3000), "Pfahlmantelreibung", "shaft friction from the soil report", or_zero=True),
    number(
        "q_b,k",
        "kN/m²",
        (50, 50_000),
        "Pfahlspitzendruck",
        "base resistance from the soil report",
        or_zero=True,
    ),
)


@dataclass(frozen=True)
class Ground:
    """The profile for the mechanics, and the table as typed for printing and for errors."""

    profile: SoilProfile
    given: Given


def ground_of(sheet: Sheet) -> Ground | None:
    namespace = sheet.given.blocks.get("baugrund")
    return namespace.payload if namespace and isinstance(namespace.payload, Ground) else None


def _in_kn_and_m(quantity: Quantity) -> float:
    if quantity.unit.is_angle:
        return quantity.to("°").value
    return quantity.value * quantity.unit.factor / math.pow(1000, quantity.unit.dimension[0])


def _run(sheet: Sheet) -> None:
    given, top = sheet.given, 0.0
    layers = []
    for row, name in enumerate(given.cells("Schicht")):
        cells = {spec.name: given.cells(spec.name)[row] for spec in _COLUMNS}
        parameters = {key: _in_kn_and_m(cell.value) for key, cell in cells.items() if cell.value is not None}
        bottom = parameters.pop("UK")
        if order(bottom, top) <= 0:
            hint = "`UK` is the depth of a layer's base below the ground surface, not its thickness or level"
            raise CaseError(f"layer `{name.text}` does not end below the one above", cells["UK"].span, hint)
        if parameters.get("γ'", 0) >= parameters.get("γ", float("inf")):
            raise CaseError("`γ'` must be less than `γ`", cells["γ'"].span, "`γ'` is the buoyant unit weight")
        layers.append(Layer(name.text, top, bottom, cells["Art"].text, parameters))
        top = bottom
    profile = SoilProfile(tuple(layers), sheet.optional("GW", "m"))
    sheet.payload, sheet.figures["profil"] = Ground(profile, given), profile


BLOCK = Block(
    "baugrund",
    "The soil profile. Depths count down from the ground surface.",
    _run,
    inputs=(
        number("GW", "m", (-100, 300), "Grundwasserstand unter Gelände", "depth of the water table"),
        TITLE,
        *TABLE_FILE,
    ),
    columns=_COLUMNS,
)
