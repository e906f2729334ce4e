"""Earth resistance to DIN 4085: plane as a bound of the soil pressure, and spatial down to the point of rotation.

δ_p ≤ 0, and β ≥ 0 for ground that falls away in front of the pile. The standard's factor for β on the cohesion term
is 1 without friction, which would be unsafe; there we take the factor of the weight term.
"""

from ...geotech.soil import SAME_DEPTH, Slice
from ...ground.columns import layer_result
from ...ground.cover import LOST_DEPTH, lost_depth, state_lost_depth
from ...ground.profile import need_ground, slice_text
from ...ground.strength import Strength, state_strength, strength_of
from ...ground.stresses import note_missing_water, vertical_stress
from ...language.numbers import order
from ...sheet.declaration import Result, number
from ...sheet.sheet import Sheet
from ...sheet.sums import add_up
from ...sheet.tabulate import quantity

WALL_FRICTION = number(
    "δ_p", "°", (-45, 0), "Neigung des Erdwiderstands", "inclination of the earth resistance; 0 if left out"
)
SLOPE = number("β", "°", (0, 45), "Neigung des abfallenden Geländes", "slope of the ground falling away in front")
DEAD_LOAD = number(
    "V_k",
    "kN",
    (-5e5, 5e5),
    "kleinste ständige Auflast",
    "least vertical load, against the uplift from δ_p; tension negative",
)
RESULTS = (
    *map(layer_result, ("φ'", "c'", "c_u")),
    Result("K_0p,i", "", "Erdwiderstandsbeiwert ohne Wandreibung", "coefficient of layer i for δ = 0"),
    Result("φ_b,i", "", "Reibungswinkel im Bogenmaß", "φ' in radians"),
    Result("δ_b,i", "", "Neigung des Erdwiderstands im Bogenmaß", "δ_p in radians, at most φ' in size"),
    Result("K_pgh,i", "", "Erdwiderstandsbeiwert für das Bodengewicht", "coefficient for the soil's weight"),
    Result("K_pch,i", "", "Erdwiderstandsbeiwert für die Kohäsion", "coefficient for cohesion"),
    Result("l_pg,i", "m", "Ersatzbreite für das Bodengewicht", "substitute width for the weight"),
    Result("l_pc,i", "m", "Ersatzbreite für die Kohäsion", "substitute width for cohesion"),
    Result(
        "σ'_v,i", "kN/m²", "wirksame Vertikalspannung in der Mitte des Abschnitts", "σ'_v at mid-height of stretch i"
    ),
    Result("E_ph,i", "kN", "räumlicher Erdwiderstand des Abschnitts", "earth resistance of stretch i"),
    Result("E_ph,k", "kN", "räumlicher Erdwiderstand bis zum Drehpunkt", "spatial earth resistance above the pivot"),
    Result("E_ph,d", "kN", "Bemessungswert des räumlichen Erdwiderstands", "its design value"),
    Result("E_ph,u,d", "kN", "Bemessungswert des Erdwiderstands unter dem Drehpunkt", "the same below the pivot"),
    Result("B_h,u,d", "kN", "Bemessungswert der Bodenreaktion unter dem Drehpunkt", "design soil reaction below it"),
    LOST_DEPTH,
    Result("B_h,d", "kN", "Bemessungswert der Bodenreaktion bis zum Drehpunkt", "design soil reaction above the pivot"),
)
SUPPORT = "Erdwiderstand bis zum Drehpunkt (GEO-2, {})"
COUNTER = "Erdwiderstand unter dem Drehpunkt (GEO-2, {})"
FLOW = 9  # times c_u: the pressure at which soil without friction flows around a pile, after Broms
_SLENDER = 0.3  # of the height, below which a pile's width counts as slender


def slope_reduction(sheet: Sheet) -> float:
    """i_β, without printing it."""
    if not sheet.optional("β", "°"):
        return 1
    trial = sheet.trial({})
    slope_factor(trial)
    return trial.value("i_β")


def slope_goes_by_factor(sheet: Sheet) -> bool:
    """Whether Kempfert's B describes a steeper slope than β does, if that is given at all."""
    return (sheet.optional("B") or 1) < slope_reduction(sheet) - 1e-9


def slope_factor(sheet: Sheet) -> None:
    if "i_β" not in sheet:
        sheet.calc("i_β = (1 - 0,73 * β / 1 rad)^2,89  # Abminderung für das abfallende Gelände [DIN 4085]")


def slope_condition(sheet: Sheet, bottom: float) -> None:
    """A slope steeper than φ' has neither resistance nor weight to give. Undrained layers have no such bound."""
    frictional = [part for part in need_ground(sheet).slices(0, bottom) if strength_of(sheet, part)[0]]
    if sheet.optional("β", "°") and frictional:
        weakest = min(frictional, key=lambda part: strength_of(sheet, part)[0])
        sheet.calc(
            f"bedingung β <= {state_strength(sheet, weakest).friction}  # Gelände nicht steiler als der Reibungswinkel"
        )
    if sheet.optional("β", "°") or (sheet.optional("B") or 1) < 1:
        sheet.coverage.doubts["gesamtstandsicherheit"] = "Der Pfahl steht an einer Böschung."


def _slope_on_cohesion(sheet: Sheet, i: int) -> str:
    return f" * i_c,{i}" if f"i_c,{i}" in sheet else " * i_β" * ("i_β" in sheet)


def coefficients(sheet: Sheet, part: Slice) -> Strength:
    """Defines K_pgh,i and, with cohesion, K_pch,i; once for each layer."""
    i = part.number
    if f"K_pgh,{i}" in sheet:
        return state_strength(sheet, part)
    sheet.remark(f"Schicht {i}: {part.layer.name}")
    strength, slope = state_strength(sheet, part), ""
    if sheet.optional("β", "°") or "i_β" in sheet:
        slope_factor(sheet)
        slope = " * i_β"
    weight, cohesion, angle = "1", "2", strength.friction
    if angle:
        weight = f"(1 + sin({angle})) / (1 - sin({angle}))"
        cohesion = f"2 * tan(45° + {angle} / 2)"
        note_missing_water(sheet)
        if (sheet.optional("β", "°") or 0) > sheet.value(angle, "°"):
            message = f"the slope is steeper than the friction angle of layer `{part.layer.name}`"
            sheet.notice("steep", message, "β", "verify the slope's stability", part.layer.name)
        if sheet.optional("δ_p", "°"):
            delta = "δ_p" if -sheet.value("δ_p", "°") <= sheet.value(angle, "°") else f"-{angle}"
            sheet.calc(f"""
                K_0p,{i} = {weight}           # Beiwert ohne Wandreibung
                φ_b,{i} = {angle} / 1 rad     # Reibungswinkel im Bogenmaß
                δ_b,{i} = {delta} / 1 rad     # Neigung im Bogenmaß""")
            weight = f"K_0p,{i} * (1 - 0,53 * δ_b,{i})^(0,26 + 5,96 * φ_b,{i}) * cos({delta})"
            cohesion = f"2 * sqrt(K_0p,{i}) * (1 - 1,33 * δ_b,{i})^(0,08 + 2,37 * φ_b,{i}) * cos({delta})"
    sheet.calc(f"K_pgh,{i} = {weight}{slope}  # Beiwert für das Bodengewicht [DIN 4085]")
    if strength.cohesion:
        if angle and sheet.optional("β", "°") and not slope_goes_by_factor(sheet):
            sheet.calc(f"""
                i_c,{i} = (1 - 0,001 * β / 1 rad * tan({angle}))^(
                    205,4 + 2232 * {angle} / 1 rad)  # Abminderung der Kohäsion im abfallenden Gelände [DIN 4085]""")
        sheet.calc(f"K_pch,{i} = {cohesion}{_slope_on_cohesion(sheet, i)}  # Beiwert für die Kohäsion [DIN 4085]")
    return strength


def plane_resistance(sheet: Sheet, part: Slice) -> tuple[float, float]:
    """e_ph,k in kN/m² at the top and the bottom of a slice that the water table does not cut."""
    strength, ground, i = coefficients(sheet, part), need_ground(sheet), part.number
    cohesion = sheet.value(strength.cohesion, "kN/m²") * sheet.value(f"K_pch,{i}") if strength.cohesion else 0
    upper, lower = (ground.effective_stress(z) * sheet.value(f"K_pgh,{i}") + cohesion for z in (part.top, part.bottom))
    return upper, lower


def _substitute_widths(
    sheet: Sheet, part: Slice, strength: Strength, bottom: float, height: str, side: str, width: str
) -> None:
    """Defines l_pg and l_pc of a layer. Softer soil on top does not add to the height of its wedge."""
    i, tangent = part.number, f"tan({strength.friction})" if strength.friction else "0"
    if bottom - lost_depth(sheet, part) < sheet.value(height, "m") - SAME_DEPTH:
        loss, height = state_lost_depth(sheet, part), f"h_E{side},{i}"
        sheet.calc(f"{height} = {sheet.literal(quantity(bottom, 'm'))} - {loss} -> m  # wirksame Höhe des Erdkeils")
    if order(sheet.value(width, "m"), _SLENDER * sheet.value(height, "m")) < 0:
        mark = ""
        widths = [
            f"{a} * (1 + {b} * {tangent}) * sqrt({width} * {height})" for a, b in (("0,55", "2"), ("1,1", "0,75"))
        ]
    else:
        mark = sheet.cite("Ersatzbreite-gedrungen")
        widths = [f"{width} + 0,6 * {height} * {tangent}", f"{width} + 0,3 * {height} * (1 + 1,5 * {tangent})"]
    bounds, in_row = ["a", "a"], "a" in sheet and width == "D"
    if in_row and f"K_0p,{i}" in sheet:  # between the piles the soil has no wall to rub against
        mark = sheet.cite("Erdwiderstand-Reihe") or mark
        bounds = [
            f"D + (a - D) * K_0p,{i}{' * i_β' * ('i_β' in sheet)} / K_pgh,{i}",
            f"D + (a - D) * 2 * sqrt(K_0p,{i}){_slope_on_cohesion(sheet, i)} / K_pch,{i}",
        ]
    for index, name in enumerate(("l_pg", "l_pc")[: 1 + bool(strength.cohesion)]):
        formula = f"min({widths[index]}; {bounds[index]})" if in_row else widths[index]
        mark = (index and sheet.cite("Ersatzbreite-Kohäsion")) or mark
        sheet.calc(f"{name}{side},{i} = {formula} -> m  # Ersatzbreite{mark} [DIN 4085]")


def spatial_resistance(sheet: Sheet, top: float, bottom: float, height: str, side: str = "", width: str = "D") -> None:
    """Defines E_ph,k between two depths; `height` names their distance. `side` is a subscript for all names that are
    defined. In a row, the lesser of the single pile's resistance and the row's holds."""
    terms = []
    for j, part in enumerate(need_ground(sheet).weight_slices(top, bottom), 1):
        strength, i = coefficients(sheet, part), part.number
        sheet.remark(f"Abschnitt {j}: {slice_text(part)}")
        if f"l_pg{side},{i}" not in sheet:
            _substitute_widths(sheet, part, strength, bottom, height, side, width)
        vertical_stress(sheet, f"σ'_v{side},{j}", (part.top + part.bottom) / 2)
        pressure = f"σ'_v{side},{j} * K_pgh,{i} * l_pg{side},{i}"
        if strength.cohesion:
            pressure += f" + {strength.cohesion} * K_pch,{i} * l_pc{side},{i}"
        thickness = sheet.literal(quantity(part.thickness, "m"))
        sheet.calc(f"E_ph{side},{j} = ({pressure}) * {thickness} -> 0,0 kN  # Erdwiderstand des Abschnitts")
        terms.append(f"E_ph{side},{j}")
    add_up(sheet, f"E_ph{side},k", terms, "räumlicher Erdwiderstand")
