"""The kinds of pile, and a pile's place in the ground."""

import math
from dataclasses import dataclass

from ...ground.profile import NEEDED_GROUND, Ground, head_depth, need_ground, within_profile
from ...sheet.declaration import Result, choice, number
from ...sheet.printout import Facts
from ...sheet.rules import refuse, require
from ...sheet.search import SOUGHT, STEP, refuse_idle_step
from ...sheet.sheet import Sheet
from ...sheet.tabulate import quantity


@dataclass(frozen=True)
class PileKind:
    tables: str  # the first part of its tables' names
    factors: str = ""  # the last part of its model factors' names
    largest: str = ""  # the values that bound its diameter
    least: str = ""

    @property
    def is_bored(self) -> bool:
        return self.tables == "bohrpfahl"

    @property
    def has_base(self) -> bool:
        return self.tables != "mikropfahl"


KINDS = {
    "bohrpfahl": PileKind("bohrpfahl", largest="D_max,Bohrpfahl", least="D_min"),
    "rammpfahl": PileKind("rammpfahl", "Beton", "D_max,Beton", "D_min,Beton"),
    "stahlrohr": PileKind("rammpfahl", "Rohr", "D_max,Rohr"),
    "mikropfahl": PileKind("mikropfahl", largest="D_max,Mikropfahl"),
}
HEAD_DEPTH = number("t_0", "m", (-50, 50), "Tiefe des Pfahlkopfs unter Gelände", "depth of the head; 0 if left out")
INPUTS = (
    NEEDED_GROUND,
    choice(
        "art",
        tuple(KINDS),
        "Pfahlart",
        "bored, driven concrete, driven closed steel tube, grouted micropile",
        required=True,
    ),
    choice("werte", ("unten", "oben"), "Erfahrungswerte", "lower or upper empirical values", default="unten"),
    number("D", "m", (0.05, 5), "Pfahldurchmesser", "diameter of the shaft"),
    number("a", "m", (0.1, 1), "Seitenlänge des Pfahlquerschnitts", "side of a square `rammpfahl`, in place of D"),
    number("L", "m", (0.5, 150), "Pfahllänge", "length along the axis", required=True, words=(SOUGHT,)),
    STEP,
    HEAD_DEPTH,
    number("α", "°", (0, 45), "Neigung des Pfahls gegen die Lotrechte", "rake from the vertical; 0 if left out"),
)
RESULTS = (Result("t_Fuß", "m", "Tiefe des Pfahlfußes unter Gelände", "depth of the toe"),)
NORMS = (
    "η_s,Beton",
    "η_s,Rohr",
    "D_min",
    "D_min,Beton",
    "D_max,Beton",
    "D_max,Bohrpfahl",
    "D_max,Rohr",
    "D_max,Mikropfahl",
)


@dataclass(frozen=True)
class Pile:
    """Depths in m."""

    ground: Ground
    kind: PileKind
    head: float
    toe: float


@dataclass
class AxialFacts(Facts):
    tables: bool | None = None  # empirical values are used
    straight_base: bool | None = None  # only the last point of the base's line is known
    rock: bool | None = None  # under the toe


def kind_of(sheet: Sheet) -> PileKind:
    return KINDS[sheet.given.words["art"]]


def width_of(sheet: Sheet) -> float:
    return sheet.value("a" if "a" in sheet else "D", "m")


def check_section(sheet: Sheet) -> None:
    if sheet.given.words["art"] != "rammpfahl" or "D" in sheet:
        refuse(sheet, ("a",), "here: it stands in place of `D` for a square `rammpfahl`")
    if "a" not in sheet:
        require(sheet, ("D",), "")
    refuse_idle_step(sheet)


def lengths_to(sheet: Sheet, depths: list[float]) -> list[float]:
    """The lengths of pile whose toes lie at these depths, as far as the profile goes."""
    head, deepest = head_depth(sheet), need_ground(sheet).depth
    steepness = math.cos(sheet.optional("α", "rad") or 0)
    return [(depth - head) / steepness for depth in depths if max(head, 0) < depth <= deepest]


def along_axis(sheet: Sheet, top: float, bottom: float) -> str:
    """The length of pile between two depths, as a formula."""
    upper, lower = (sheet.literal(quantity(depth, "m")) for depth in (top, bottom))
    return f"({lower} - {upper}) / cos(α)" if sheet.optional("α", "°") else f"{lower} - {upper}"


def place_pile(sheet: Sheet) -> Pile:
    sheet.part("geometry")
    if "a" in sheet:
        sheet.calc("U = 4 * a -> m  # Umfang des Pfahls")
    else:
        sheet.calc("U = π * D -> m  # Umfang des Pfahls")
    reach = ("t_0 + " if "t_0" in sheet else "") + ("L * cos(α)" if sheet.optional("α", "°") else "L")
    sheet.calc(f"t_Fuß = {reach} -> m  # Tiefe des Pfahlfußes unter Gelände")
    ground, toe = need_ground(sheet), sheet.value("t_Fuß", "m")
    within_profile(sheet, toe)
    if toe < 0.001:
        raise sheet.error("the pile does not reach the ground", "L", "`t_0` is negative for a head above the ground")
    sheet.coverage.grounds.add(id(need_ground(sheet).profile))
    sheet.coverage.kinds.add(sheet.given.words["art"])
    sheet.coverage.is_raked = bool(sheet.optional("α", "°"))
    sheet.coverage.pile(width_of(sheet), toe)
    return Pile(ground, kind_of(sheet), head_depth(sheet), toe)
