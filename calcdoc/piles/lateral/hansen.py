"""Brinch Hansen 1961: the pressure σ'_v K_q + c K_c on the pile's width, reversing at the point of rotation."""

import numpy as np

from ...geotech.newton import Array
from ...geotech.rigid import LimitPressure, hansen_coefficient
from ...geotech.soil import Slice
from ...ground.cover import lost_depth, state_lost_depth
from ...ground.profile import need_ground, slice_text
from ...ground.strength import Strength, state_strength, strength_of
from ...ground.stresses import note_missing_water
from ...sheet.sheet import Sheet


def _coefficients(sheet: Sheet, part: Slice) -> Strength:
    i = part.number
    if f"K_c0,{i}" in sheet:
        return state_strength(sheet, part)
    sheet.remark(f"Schicht {i}: {part.layer.name}")
    strength = state_strength(sheet, part)
    phi = strength.friction
    if not phi:
        sheet.calc(f"""
            K_c0,{i} = 1 + π / 2          # Kohäsion, in Geländehöhe [Brinch Hansen]
            K_cT,{i} = 1,58 * (2 + π)     # Kohäsion, in großer Tiefe
            a_c,{i} = K_c0,{i} / (K_cT,{i} - K_c0,{i}) * 2 * sin(45°)  # Kohäsion, Übergang""")
        return strength
    sheet.calc(f"""
        φ_b = {phi} / 1 rad                                                      # Reibungswinkel im Bogenmaß
        K_p = exp((π / 2 + φ_b) * tan({phi})) * cos({phi}) * tan(45° + {phi} / 2)   # passiver Anteil [Brinch Hansen]
        K_a = exp((φ_b - π / 2) * tan({phi})) * cos({phi}) * tan(45° - {phi} / 2)   # aktiver Anteil
        K_0 = 1 - sin({phi})                                                     # Ruhedruckbeiwert
        N_c = (exp(π * tan({phi})) * tan(45° + {phi} / 2)^2 - 1) * cot({phi})    # Tragfähigkeitsbeiwert
        K_c0,{i} = (K_p - 1) * cot({phi})                                        # Kohäsion, in Geländehöhe
        K_cT,{i} = N_c * (1,58 + 4,09 * tan({phi})^4)                            # Kohäsion, in großer Tiefe
        K_q0,{i} = K_p - K_a                                                     # Gewicht, in Geländehöhe
        K_qT,{i} = K_cT,{i} * K_0 * tan({phi})                                   # Gewicht, in großer Tiefe
        a_q,{i} = K_q0,{i} / (K_qT,{i} - K_q0,{i}) * K_0 * sin({phi}) / sin(45° + {phi} / 2)  # Gewicht, Übergang""")
    if strength.cohesion:
        sheet.calc(f"a_c,{i} = K_c0,{i} / (K_cT,{i} - K_c0,{i}) * 2 * sin(45° + {phi} / 2)  # Kohäsion, Übergang")
    return strength


def limit_pressure(sheet: Sheet, length: float, width: float, top: float = 0) -> LimitPressure:
    ground, depths, reactions = need_ground(sheet), [], []
    for part in ground.weight_slices(top, length):
        strength, z = _coefficients(sheet, part), np.linspace(part.top, part.bottom, 1001)
        state_lost_depth(sheet, part)
        loads, relative = {}, (z - lost_depth(sheet, part)) / width
        if strength.friction:
            note_missing_water(sheet)
            loads["q"] = ground.effective_stress(part.top) + part.unit_weight * (z - part.top)
        if strength.cohesion:
            loads["c"] = np.full_like(z, sheet.value(strength.cohesion, "kN/m²"))
        pressure = np.zeros_like(z)
        for letter, load in loads.items():
            factors = (sheet.value(f"{name},{part.number}") for name in (f"K_{letter}0", f"K_{letter}T", f"a_{letter}"))
            pressure += load * hansen_coefficient(relative, *factors)
        depths.append(z)
        reactions.append(_in_a_row(sheet, part, loads, width * _within_bedding(sheet, part, z, width, pressure)))
    return LimitPressure(np.concatenate(depths), np.concatenate(reactions))


def _within_bedding(sheet: Sheet, part: Slice, z: Array, width: float, pressure: Array) -> Array:
    """No more than the layer's bedding gives at a displacement of one width, so that `k_s = 0` resists nothing."""
    ground = need_ground(sheet)
    if not ground.gives(part, column := ground.bedding_source(part)):
        return pressure
    most = ground.amount(part, column) * (z if column == "n_h" else width if column == "k_s" else max(width, 1))
    if (most < pressure).any():
        sheet.remark(f"{slice_text(part)}: höchstens die Bettungsspannung bei einer Verschiebung um die Pfahlbreite")
    return np.asarray(np.minimum(pressure, most))


def _in_a_row(sheet: Sheet, part: Slice, loads: dict[str, Array], reaction: Array) -> Array:
    """A post's pile has no more than Rankine's plane earth resistance over its spacing."""
    if "a" not in sheet:
        return reaction
    root = np.tan(np.radians(45 + strength_of(sheet, part)[0] / 2))
    stress = need_ground(sheet).effective_stress(part.top) + part.unit_weight * np.linspace(
        0, part.thickness, len(reaction)
    )
    most = sheet.value("a", "m") * (stress * root**2 + 2 * root * loads.get("c", 0))
    if (most < reaction).any():
        sheet.remark(f"{slice_text(part)}: höchstens der ebene Erdwiderstand über den Pfahlabstand")
    return np.asarray(np.minimum(reaction, most))
