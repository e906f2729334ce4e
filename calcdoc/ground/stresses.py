"""The weight of the soil, as steps on a sheet."""

from ..sheet.sheet import Sheet
from ..sheet.sums import add_up
from ..sheet.tabulate import quantity
from .profile import head_depth, need_ground, state_parameter

_LOW_FRICTION = 20  # degrees, below which the pressure at rest may be more than the soil's strength lets one side have


def weights_between(sheet: Sheet, top: float, bottom: float) -> list[str]:
    """A term γ · d for each slice, buoyant below the water table."""
    return [
        f"{sheet.literal(quantity(part.unit_weight, 'kN/m³'))} * {sheet.literal(quantity(part.thickness, 'm'))}"
        for part in need_ground(sheet).weight_slices(top, bottom)
    ]


def vertical_stress(
    sheet: Sheet,
    name: str,
    depth: float,
    surcharge: str = "",
    meaning: str = "Vertikalspannung in der Mitte",
) -> None:
    terms = [surcharge] * (surcharge in sheet) + weights_between(sheet, 0, depth)
    add_up(sheet, name, terms, meaning, "kN/m²")


def note_missing_water(sheet: Sheet) -> None:
    """Wherever the soil's weight resists: groundwater would about halve it."""
    if need_ground(sheet).profile.water_table is None:
        message = "the profile gives no groundwater, and the soil's full weight resists"
        sheet.warn("no_water", message, "baugrund", "give the design level as `GW` in `baugrund`, even if it lies deep")


def pressure_on_cap(sheet: Sheet) -> tuple[float, float]:
    """Defines E_0,x and E_0,y, the pressure at rest on the face that H pushes against, with K_0 = 1 − sin φ', and
    returns them in kN. Wolffersdorff, 3.1."""
    ground, base, terms = need_ground(sheet), head_depth(sheet), []
    for j, part in enumerate(ground.weight_slices(base - sheet.value("d_F", "m"), base), 1):
        if ground.is_unbedded(part):
            sheet.remark(f"{part.layer.name}: ohne Bettung, kein Erdruhedruck angesetzt")
            continue
        if ground.gives(part, "c_u") and not ground.gives(part, "φ'"):
            angle = sheet.literal(quantity(0, "°"))
        else:
            angle = state_parameter(sheet, part.number, "φ'", "the pressure at rest")
        vertical_stress(sheet, f"σ'_v,{j}", (part.top + part.bottom) / 2)
        pressure = f"(1 - sin({angle})) * σ'_v,{j}"
        if sheet.value(angle, "°") < _LOW_FRICTION:
            cohesion = sheet.literal(quantity(ground.amount(part, "c'") or ground.amount(part, "c_u"), "kN/m²"))
            net = f"4 * (σ'_v,{j} * tan({angle}) + {cohesion}) / cos({angle})"
            sheet.calc(
                f"e_0,{j} = min({pressure}; {net} / 1,4) -> 0,0 kN/m²  # höchstens Erdwiderstand weniger Erddruck"
            )
            pressure = f"e_0,{j}"
        terms.append(f"{pressure} * {sheet.literal(quantity(part.thickness, 'm'))}")
    add_up(sheet, "e_0", terms, "Erdruhedruck je Meter Plattenrand", "0,0 kN/m")
    sheet.calc("""
        E_0,x = e_0 * l_y -> 0,0 kN   # Erdruhedruck gegen $H_x$ [Wolffersdorff, 3.1]
        E_0,y = e_0 * l_x -> 0,0 kN   # Erdruhedruck gegen $H_y$""")
    return sheet.value("E_0,x", "kN"), sheet.value("E_0,y", "kN")
