"""`baugrund`: the soil profile that all solvers share."""

from dataclasses import dataclass, replace
from itertools import pairwise

from ..geotech.soil import SAME_DEPTH, Layer, MissingParameter, Slice, SoilProfile
from ..geotech.sounding import Sounding
from ..language import limits
from ..language.diagnostics import CaseError
from ..language.names import indexed
from ..language.numbers import order
from ..language.values import Quantity
from .declaration import TABLE_FILE, TITLE, Block, Field, Result, choice, number, reference
from .inputs import Given, header_text
from .search import UnfitLength
from .sheet import Sheet
from .soundings import read_sounding
from .tabulate import in_kn_and_m, labels, numbers, quantity, table

GROUND = reference("baugrund", ("baugrund",), "Baugrund", "name of a `baugrund` block")
NEEDED_GROUND = replace(GROUND, required=True)
_WIDEST_GAP = 1.0  # m between two readings of a sounding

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
    number("c_u", "kN/m²", (1, 2000), "undränierte Scherfestigkeit", "undrained shear strength"),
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
    *(
        number(
            f"q_b,{ratio}",
            "kN/m²",
            (10, 50_000),
            f"Pfahlspitzendruck bei $s/D$ = 0,{ratio}",
            f"the same at s/D = 0,{ratio}",
        )
        for ratio in ("02", "03", "035")
    ),
    number("τ_n,k", "kN/m²", (0, 500), "negative Mantelreibung", "negative skin friction from the soil report"),
    number("k_s", "MN/m³", (0.02, 20_000), "Bettungsmodul", "lateral modulus of subgrade reaction", or_zero=True),
    number("n_h", "MN/m³", (0.02, 500), "Zunahme der Bettung mit der Tiefe", "for k_s = n_h z/D"),
    choice("py", ("api-sand", "matlock", "kurven", "linear"), "p-y-Kurve", "the layer's law for `bettung = py`"),
    number("k_py", "MN/m³", (0.5, 500), "Anfangsbettung der p-y-Kurve", "initial modulus of API sand"),
    number("ε_50", "", (0.001, 0.05), "Dehnung bei halber Bruchspannung", "strain at half the strength, for Matlock"),
)


def _column(name: str) -> Field:
    return next(spec for spec in _COLUMNS if spec.name == name)


@dataclass(frozen=True)
class Ground:
    """The profile for the mechanics, and the table as typed for printing and for errors. Layers count from 1."""

    profile: SoilProfile
    given: Given
    sounding: Sounding | None = None

    def typed(self, number: int, column: str) -> Quantity | None:
        return self.given.cells(column)[number - 1].value

    def value(self, number: int, column: str, purpose: str) -> Quantity:
        """As typed, or from the sounding."""
        found = self.profile.layers[number - 1].need(column, purpose)
        return self.typed(number, column) or quantity(found, "MN/m²", 2)

    def is_sounded(self, number: int) -> bool:
        return self.typed(number, "q_c") is None and "q_c" in self.profile.layers[number - 1].parameters

    def error_for(self, missing: MissingParameter) -> CaseError:
        spec = _column(missing.name)
        cell = self.given.cells(spec.name)[self.profile.layers.index(missing.layer)]
        return CaseError(str(missing), cell.span, f"fill the column `{header_text(spec)}`: {spec.help}")


@dataclass(frozen=True)
class SoundedProfile:
    profile: SoilProfile
    sounding: Sounding
    means: tuple[tuple[float, float, float], ...]  # top, bottom and q_c


def ground_of(sheet: Sheet) -> Ground | None:
    return need_ground(sheet) if "baugrund" in sheet.given.blocks else None


def need_ground(sheet: Sheet) -> Ground:
    ground = sheet.given.blocks["baugrund"].payload
    assert isinstance(ground, Ground)
    return ground


def head_depth(sheet: Sheet) -> float:
    return sheet.optional("t_0", "m") or 0.0


def slice_text(part: Slice) -> str:
    return f"{part.layer.name}, {quantity(part.top, 'm', 2)} bis {quantity(part.bottom, 'm', 2)}"


def within_profile(sheet: Sheet, toe: float) -> None:
    depth = need_ground(sheet).profile.depth
    if toe > depth + SAME_DEPTH:
        message = f"the pile ends at {quantity(toe, 'm')}, below the profile's {quantity(depth, 'm')}"
        raise UnfitLength(message, sheet.given.span("L"), "shorten the pile, or carry the last layer further down")


def layer_result(column: str) -> Result:
    spec = _column(column)
    return Result(indexed(column, "i"), spec.unit, f"{spec.meaning}, je Schicht", f"{spec.help} in layer i")


def state_parameter(sheet: Sheet, number: int, column: str, purpose: str) -> str:
    """Prints a layer's parameter under its number, once, and returns that name."""
    name, ground = indexed(column, number), need_ground(sheet)
    if name not in sheet:
        is_mean = column == "q_c" and ground.is_sounded(number)
        meaning = "Schichtmittel der Sondierung" if is_mean else _column(column).meaning
        sheet.state(name, ground.value(number, column, purpose), meaning)
    return name


def _layers(given: Given) -> list[Layer]:
    if len(given.cells("UK")) > limits.LAYERS:
        raise CaseError(
            f"a profile has at most {limits.LAYERS} layers", given.fence.opening, "join layers that are alike"
        )
    layers, top = [], 0.0
    columns = {spec.name: given.cells(spec.name) for spec in _COLUMNS}
    for row, name in enumerate(given.cells("Schicht")):
        cells = {key: column[row] for key, column in columns.items()}
        parameters = {key: in_kn_and_m(cell.value) for key, cell in cells.items() if cell.value is not None}
        bottom = parameters.pop("UK")
        if order(bottom, top) <= 0:
            hint = "`UK` is the depth of a layer's base below the ground surface, not its thickness or level"
            raise CaseError(f"layer `{name.text}` does not end below the one above", cells["UK"].span, hint)
        if parameters.get("γ'", 0) >= parameters.get("γ", float("inf")):
            raise CaseError("`γ'` must be less than `γ`", cells["γ'"].span, "`γ'` is the buoyant unit weight")
        on_the_way = [key for key in ("q_b,02", "q_b,03", "q_b,035") if key in parameters]
        for earlier, later in pairwise([*on_the_way, "q_b,k"]):
            if parameters[earlier] > parameters.get(later, 0):
                hint = "base resistance grows with the settlement, up to `q_b,k` at s/D = 0,10"
                raise CaseError(f"`{earlier}` needs a `{later}` that is at least as large", cells[earlier].span, hint)
        layers.append(Layer(name.text, top, bottom, cells["Art"].text, parameters))
        top = bottom
    return layers


def _with_sounding(sheet: Sheet, profile: SoilProfile) -> Ground:
    """Each layer without a q_c of its own takes the mean of the sounding."""
    given, layers = sheet.given, list(profile.layers)
    start = sheet.optional("t_Sonde", "m") or 0
    sounding = read_sounding(sheet.files, given.words["sondierung"], given.span("sondierung"), start, sheet.log)
    parts = profile.slices(sounding.depths[0], sounding.depths[-1])
    if not parts:
        raise sheet.error("the sounding lies outside the profile", "sondierung", "check its depths and `t_Sonde`")
    gap, below = max((lower - upper, lower) for upper, lower in pairwise(sounding.depths))
    if order(gap, _WIDEST_GAP) > 0:
        sheet.facts["gap"] = (quantity(below - gap, "m"), quantity(below, "m"))
        sheet.notice("gap", f"the sounding has a gap of {quantity(gap, 'm')}", "sondierung", "it is bridged linearly")
    means = [sounding.mean(part.top, part.bottom) for part in parts]
    for part, mean in zip(parts, means, strict=True):
        layers[part.number - 1] = replace(part.layer, parameters={"q_c": mean, **part.layer.parameters})
    sheet.tables["sondierung"] = table(
        labels("Schicht", (part.layer.name for part in parts)),
        numbers("von", "m", (part.top for part in parts), 2),
        numbers("bis", "m", (part.bottom for part in parts), 2),
        numbers("q_c,m", "MN/m²", means, 2, "Mittel des Spitzenwiderstands der Drucksonde"),
        labels("es gilt", ("Schichttabelle" if "q_c" in part.layer.parameters else "Sondierung" for part in parts)),
    )
    steps = tuple((part.top, part.bottom, mean) for part, mean in zip(parts, means, strict=True))
    sheet.figures["profil"] = SoundedProfile(profile, sounding, steps)
    return Ground(replace(profile, layers=tuple(layers)), given, sounding)


def _run(sheet: Sheet) -> None:
    profile = SoilProfile(tuple(_layers(sheet.given)), sheet.optional("GW", "m"))
    if "sondierung" in sheet.given:
        sheet.payload = _with_sounding(sheet, profile)
    else:
        sheet.refuse(("t_Sonde",), "without `sondierung`")
        sheet.payload, sheet.figures["profil"] = Ground(profile, sheet.given), profile


BLOCK = Block(
    "baugrund",
    "The soil profile. Depths count down from the ground surface.",
    _run,
    inputs=(
        number("GW", "m", (-100, 300), "Grundwasserstand unter Gelände", "depth of the water table"),
        Field("sondierung", "Drucksondierung", "GEF, CSV or XLSX file of a CPT; it fills the empty cells of q_c"),
        number(
            "t_Sonde", "m", (-50, 100), "Ansatzpunkt der Sondierung unter Gelände", "depth of its start; 0 if left out"
        ),
        TITLE,
        *TABLE_FILE,
    ),
    columns=_COLUMNS,
)
