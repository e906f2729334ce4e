"""What neighbouring piles take from a pile's bedding. EA-Pfähle, 8.2.3."""

from collections.abc import Sequence
from dataclasses import replace

from ...geotech.springs import Winkler, Zone
from ...ground.profile import need_ground
from ...language.numbers import order
from ...sheet.sheet import Sheet
from ...sheet.tabulate import quantity
from .bedding import mean_modulus

_FREE, _WALL = 3, 2  # diameters across the load: beyond the first no effect is left, below the second the rule ends


def length_share(sheet: Sheet, zones: Sequence[Zone]) -> tuple[float, float]:
    """The rule is for uniform soil. We take the mean modulus, and the larger exponent if any layer has n_h."""
    mean = mean_modulus(zones)
    if not mean:
        return 0, 1
    sheet.state("k_m", quantity(mean, "MN/m³"), "mittlerer Bettungsmodul")
    ground = need_ground(sheet)
    grows = any(ground.bedding_source(part) == "n_h" for part in ground.slices(zones[0].top, zones[-1].bottom))
    formula = "(EI * L / (2 * k_m * D))^(1 / 5)" if grows else "(EI / (k_m * D))^(1 / 4)"
    sheet.calc(f"L_e = {formula} -> m  # elastische Länge [EA-Pfähle, 8.2.3]")
    return state_length_share(sheet, grows)


def state_length_share(sheet: Sheet, grows: bool) -> tuple[float, float]:
    """From L_e on. The modulus `grows` with depth or not."""
    sheet.calc(f"""
        w_L = min(max(L / (2 * L_e) - 1; 0); 1)    # Anteil des langen Pfahls
        n_L = {"1,67" if grows else "1,33"}        # Exponent des langen Pfahls [EA-Pfähle, 8.2.3]""")
    return sheet.value("w_L"), sheet.value("n_L")


def refuse_overlap(sheet: Sheet) -> None:
    if "a" in sheet and order(sheet.value("a", "m"), sheet.value("D", "m")) < 0:
        raise sheet.error("the piles would overlap", "a", "the spacing counts from axis to axis")


def state_row_factor(sheet: Sheet) -> bool:
    """Defines α_Q of an inner pile at the spacing `a`, unless it stands free. Closer than 2 D the row is a wall, whose
    bedding per metre we take to be that of a row at 2 D."""
    if "a" not in sheet or order(ratio := sheet.value("a", "m") / sheet.value("D", "m"), _FREE) >= 0:
        return False
    formula = "0,25 + 0,25 * a / D" if order(ratio, _WALL) >= 0 else "0,375 * a / D"
    sheet.calc(f"α_Q = {formula}  # Gruppenfaktor in der Reihe{sheet.cite('Gruppenfaktoren')} [EA-Pfähle, 8.2.3]")
    if order(ratio, _WALL) < 0:
        sheet.notice(
            "wall", "the piles stand closer than 2 D, where the rule for rows ends", "a", "verify them as a wall"
        )
    return True


def state_softening(sheet: Sheet) -> float:
    sheet.calc("f = (1 - w_L) * α_Q + w_L * α_Q^n_L  # Abminderung des Bettungsmoduls")
    return sheet.value("f")


def in_a_row(sheet: Sheet, zones: list[Zone]) -> list[Zone]:
    """The springs of an inner pile."""
    if not state_row_factor(sheet.trial({})):
        return zones
    sheet.part("row")
    state_row_factor(sheet)
    if sheet.given.words["bettung"] == "py":
        return [replace(zone, share=sheet.value("α_Q")) for zone in zones]
    length_share(sheet, zones)
    factor = state_softening(sheet)
    return [_softened(zone, factor) for zone in zones]


def _softened(zone: Zone, factor: float) -> Zone:
    assert isinstance(zone.law, Winkler)
    return replace(zone, law=replace(zone.law, modulus=zone.law.modulus.times(factor)))
