"""The steps of `pfahl-starr`."""

from ..baugrund import need_ground
from ..lateral.earth import flag_steep_slope
from ..search import find_length
from ..sheet import Sheet
from . import capacity, model_tests, service
from .drawing import rigid_pile

_LONGEST = 30.0


def stations(sheet: Sheet) -> list[float]:
    """A longer rigid pile is never weaker; the boundaries only keep the search out of soil it does not need."""
    return [min(layer.bottom, _LONGEST) for layer in need_ground(sheet).profile.layers]


def carries(sheet: Sheet) -> None:
    capacity.allowed_load(sheet)


def calculate(sheet: Sheet) -> None:
    pressure = capacity.allowed_load(sheet)
    sheet.figures["system"] = rigid_pile(sheet, pressure)
    first = need_ground(sheet).profile.layers[0]
    flag_steep_slope(sheet, first.parameters.get("φ'") or 90)
    if sheet.given.words["verfahren"] == "coyle" and "H_k" in sheet:
        model_tests.coyle_rotation(sheet)
    service.bedding(sheet)
    service.section_forces(sheet)
    service.rigidity(sheet)


def run(sheet: Sheet) -> None:
    capacity.check_inputs(sheet)
    if "L" not in sheet:
        sheet.require(("H_k",), "for a sought length")
        if sheet.given.words["verfahren"] == "kempfert":
            raise sheet.error("`H_stern` is read for one length, so that cannot be sought", "L", "use `brinch-hansen`")
        find_length(sheet, carries, stations(sheet), "den Nachweis der Horizontallast")
    calculate(sheet)
    if "sand" in sheet.given:
        model_tests.dense_sand(sheet)
