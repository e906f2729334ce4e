"""The rigid pile in service: a parabolic bedding from a given rotation and pivot. Kempfert, eq. 4 and 5, and 4.3 b.

With k_s (z/l)^n and u = u_0 (1 − z/(ξ l)), the sums of forces and of moments give his coefficients as printed.
"""

from ...geotech.soil import Slice
from ...ground.profile import need_ground
from ...ground.strength import strength_of
from ...sheet.sheet import Sheet
from ..lateral.earth import slope_goes_by_factor
from .capacity import width_of
from .fields import SOIL_GROUPS


def _group_of(sheet: Sheet, part: Slice) -> str:
    has_friction = strength_of(sheet, part)[0] and sheet.given.words["verfahren"] != "coyle"
    return "grobkörnig" if has_friction else "feinkörnig"


def in_other_soil(sheet: Sheet) -> Sheet | None:
    """The bedding once more, unprinted, if the pile stands in both groups of soil and the case names neither."""
    top, *others = (_group_of(sheet, part) for part in need_ground(sheet).slices(0, sheet.value("L", "m")))
    other = next((group for group in others if group != top), None)
    if other is None or any(name in sheet.given or name in sheet.replaced for name in ("boden", "ξ")):
        return None
    trial = sheet.fork({"boden": other})
    for name in ("ξ", "ψ_0"):
        if name not in sheet.given:
            del trial.scope.values[name]
    bedding(trial)
    sheet.state("ξ_2", trial.scope.value("ξ"), f"auch für {other}en Boden gerechnet; das ungünstigere Ergebnis gilt")
    return trial


def _movement(sheet: Sheet) -> None:
    group = sheet.given.words.get("boden", _group_of(sheet, need_ground(sheet).topsoil))
    rotation, pivot = SOIL_GROUPS[group]
    if "ψ_0" not in sheet:
        sheet.calc(f"ψ_0 = {rotation}  # Verdrehung, {group}er Boden [Kempfert, 4.3]")
    if "ξ" not in sheet:
        # He moves the pivot down by 0,1 l at the steepest slope; we take that as 1:1,5, and linear up to it.
        shift = (
            " + 0,1" if slope_goes_by_factor(sheet) else " + 0,1 * min(β / 33,7°; 1)" * bool(sheet.optional("β", "°"))
        )
        sheet.calc(f"ξ = {pivot}{shift}  # bezogene Tiefe des Drehpunkts, {group}er Boden [Kempfert, 4.3]")


def bedding(sheet: Sheet) -> None:
    """Defines n, k_s and u_0, which belong to the load H_zul."""
    sheet.part("service")
    _movement(sheet)
    sheet.calc("""
        λ = h / L                          # bezogene Höhe der Last
        A_2 = (1 + λ) * (1 - ξ)            # Beiwert für den Exponenten
        A_1 = 3 + 4 * λ - (4 + 5 * λ) * ξ  # Beiwert für den Exponenten
        A_0 = 2 + 3 * λ - (3 + 6 * λ) * ξ  # Beiwert für den Exponenten""")
    if sheet.value("A_0") > 0:
        raise sheet.error("so high a pivot would need a bedding that falls with depth", "ξ", "take ξ of at least 0,67")
    sheet.calc(f"""
        n = (-A_1 + sqrt(A_1^2 - 4 * A_2 * A_0)) / (2 * A_2)   # Exponent des Bettungsverlaufs [Kempfert, Gl. 4]
        u_0 = ξ * L * tan(ψ_0) -> 0,0 mm                       # Verschiebung in Geländehöhe unter $H_{{zul}}$
        k_s = H_zul / ({width_of(sheet)} * u_0 * L) * (n + 1) * (n + 2) * (
            n + 2 + λ * (n + 3)) -> MN/m³                      # Bettungsmodul am Fuß [Kempfert, Gl. 5]""")
