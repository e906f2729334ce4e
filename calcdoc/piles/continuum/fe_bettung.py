"""`fe-bettung`: moduli of subgrade reaction from the exports of a continuum model. Wolffersdorff, 4.2."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from statistics import fmean

from ...drawing.charts import DepthPanels, Panel, trace
from ...geotech.soil import SAME_DEPTH
from ...ground.profile import NEEDED_GROUND, need_ground
from ...language.diagnostics import CaseError
from ...sheet.declaration import PRINTED, TABLE_FILE, TITLE, Field, Result, choice, number, reference
from ...sheet.handover import Handover
from ...sheet.sheet import Sheet
from ...sheet.solving import Block, solved_as
from ...sheet.tabulate import labels, numbers, quantity, table
from .fit import Profile, Stretch, fit, within

_NEAR_ZERO, _SPIKE = 0.05, 1.5  # of the greatest displacement; times the moduli beside it
_MOST_ROWS = 12
_UNLIKE = 2.5  # the ratio of mean moduli from which piles do not belong in one row
_TOO_STIFF = 1.25  # times the modulus near the top of the first layer


@dataclass(frozen=True)
class RowBedding(Handover):
    row_of: dict[str, str]  # by the pile's label
    stretches: dict[str, list[Stretch]]
    direction: str  # of the load in the model
    displacement: float  # the greatest, in m


def _piles(sheet: Sheet, most: float) -> tuple[dict[str, str], dict[str, Profile]]:
    """k_s = |σ/u|, since programs differ in their signs. Where u passes nought it has no bound, and is capped."""
    given, row_of = sheet.given, dict[str, str]()
    points: dict[str, dict[float, float]] = defaultdict(dict)
    moves: dict[str, dict[float, float]] = defaultdict(dict)
    columns = (
        given.cells("Pfahl"),
        given.cells("Reihe"),
        given.column("z", "m"),
        given.column("u", "m"),
        given.column("σ", "kN/m²"),
    )
    for pile, row, z, u, stress in zip(*columns, strict=True):
        if row_of.setdefault(pile.text, row.text) != row.text:
            raise CaseError(f"pile `{pile.text}` stands in two rows", row.span, "give each pile one `Reihe`")
        if z in points[pile.text]:
            raise CaseError(
                f"pile `{pile.text}` has this depth twice", pile.span, "export one side of the pile, in one load step"
            )
        moves[pile.text][z] = abs(u)
        if u or stress:
            points[pile.text][z] = most if abs(stress) >= most * abs(u) else abs(stress / u)
    for name, own in points.items():
        if len(own) < 2 or max(own) > need_ground(sheet).depth + SAME_DEPTH:
            raise sheet.error(
                f"pile `{name}` needs two or more depths, all within the profile",
                hint="`z` counts down from the ground",
            )
    _notice_spikes(sheet, points, moves)
    return row_of, {name: (sorted(own), [own[z] for z in sorted(own)]) for name, own in points.items()}


def _notice_spikes(sheet: Sheet, points: dict[str, dict[float, float]], moves: dict[str, dict[float, float]]) -> None:
    """A modulus where the displacement is nearly nought, against the nearest sound ones above and below."""
    for name, own in points.items():
        small = _NEAR_ZERO * max(moves[name].values())
        every = sorted(own)
        sound = [z for z in every if moves[name][z] >= small]
        beside = [
            *pairwise(sound),
            *((above, below) for above, _, below in zip(every, every[1:], every[2:], strict=False)),
        ]
        for above, below in beside:
            doubtful = (own[z] for z in every if above < z < below and z not in sound)
            if max(doubtful, default=0) > _SPIKE * max(own[above], own[below]):
                message = f"the modulus of pile `{name}` jumps where its displacement passes nought"
                sheet.notice("spike", message, "", "leave that row out", name)
                return


def _notice_gap(sheet: Sheet, piles: list[Profile], top: float, bottom: float) -> None:
    if not any(top <= z <= bottom for depths, _ in piles for z in depths):
        name = need_ground(sheet).slices(top, bottom)[0].layer.name
        message = f"a row has no point inside layer `{name}`, which takes the moduli of its neighbours"
        sheet.notice("no_points", message, "", "export more depths", name)


def _near_top(moduli: Sequence[float]) -> float:
    """The lesser mean of the upper quarter and the upper tenth, since the modulus may peak early."""
    return min(fmean(moduli[: max(len(moduli) // part, 1)]) for part in (4, 10))


def _run(sheet: Sheet) -> RowBedding:
    sheet.part("cap")
    sheet.norm("k_s,max")
    most, ground = sheet.value("k_s,max", "kN/m³"), need_ground(sheet)
    row_of, piles = _piles(sheet, most)
    rows = {row: [piles[name] for name in piles if row_of[name] == row] for row in dict.fromkeys(row_of.values())}
    if len(rows) > _MOST_ROWS:
        raise sheet.error(f"at most {_MOST_ROWS} rows are possible", hint="`Reihe` names the row that a pile stands in")
    stretches, panels, is_linear = {}, [], sheet.given.words["verlauf"] == "linear"
    for row, own in rows.items():
        top, bottom = min(depths[0] for depths, _ in own), max(depths[-1] for depths, _ in own)
        cuts = [top, *(depth for depth in ground.boundaries if top + 0.01 < depth < bottom - 0.01), bottom]
        fits, levels = [], [fmean(moduli) for _, moduli in own]
        if max(levels) > _UNLIKE * min(levels):
            message = f"the piles of row `{row}` have very different moduli, which are averaged"
            sheet.notice("unlike", message, "", "give piles that stand behind each other rows of their own", row)
        for upper, lower in pairwise(cuts):
            _notice_gap(sheet, own, upper + SAME_DEPTH * (upper > top), lower - SAME_DEPTH * (lower < bottom))
            in_layer = [within(pile, upper, lower, (upper > top, lower < bottom)) for pile in own]
            fits += fit(in_layer, upper, lower, most, is_linear)
        stretches[row], means = zip(*fits, strict=True)
        if not is_linear and stretches[row][0][2] > _TOO_STIFF * _near_top(means[0].values):
            message = f"the constant makes the top of row `{row}` much stiffer than the model has it"
            sheet.notice("stiff_top", message, "verlauf", "write `verlauf = linear`", row)
        fitted = trace(
            (z for one in stretches[row] for z in one[:2]),
            (k for one in stretches[row] for k in one[2:]),
            0.001,
            label="angesetzt",
        )
        mean = trace(
            (z for one in means for z in one.depths),
            (k for one in means for k in one.values),
            0.001,
            "second",
            "Mittel der Reihe",
        )
        single = (trace(*pile, 0.001, "bound", "einzelne Pfähle") for pile in own)
        panels.append(Panel("k_s", "MN/m³", (fitted, mean, *single), f"Reihe {row}"))
    listed = [(row, stretch) for row, own in stretches.items() for stretch in own]
    names = (("von", "m"), ("bis", "m"), ("k_s,o", "MN/m³"), ("k_s,u", "MN/m³"))
    columns = (numbers(name, unit, (stretch[i] for _, stretch in listed), 2) for i, (name, unit) in enumerate(names))
    sheet.shown.tables["bettung"] = table(labels("Reihe", (row for row, _ in listed)), *columns)
    for start in range(0, len(panels), 4):
        sheet.shown.figures[f"bettung{start // 4 + 1}"] = DepthPanels(ground.profile, tuple(panels[start : start + 4]))
    by_row, farthest = {row: list(own) for row, own in stretches.items()}, max(map(abs, sheet.given.column("u", "m")))
    bedding = RowBedding(row_of, by_row, sheet.given.words["richtung"], farthest)
    _compare(sheet, bedding)
    return bedding


def _compare(sheet: Sheet, bedding: RowBedding) -> None:
    """Both sets of factors are scaled to a greatest value of 1, as in his figure 13."""
    means = [
        sum((b - a) * (k + m) / 2 for a, b, k, m in own) / (own[-1][1] - own[0][0])
        for own in bedding.stretches.values()
    ]
    ratios = [mean / (max(means) or 1) for mean in means]
    columns = [
        labels("Reihe", bedding.stretches),
        numbers("k_m", "MN/m³", means, 2, "mittlerer Bettungsmodul"),
        numbers("α_FE", "", ratios, 2, "bezogene Bettung der Reihe"),
    ]
    for i, ratio in enumerate(ratios, 1):
        sheet.let(f"α_FE,{i}", quantity(ratio, "", 2))
    if "gruppe" in sheet.given:
        factors = _rule_factors(sheet, bedding)
        by_row = [
            fmean(factors[pile] for pile, own in bedding.row_of.items() if own == row) for row in bedding.stretches
        ]
        columns.append(
            numbers("α_EA", "", (factor / max(by_row) for factor in by_row), 2, "bezogener Gruppenfaktor der Reihe")
        )
    sheet.shown.tables["vergleich"] = table(*columns)


def _rule_factors(sheet: Sheet, bedding: RowBedding) -> dict[str, float]:
    group = solved_as(sheet, "gruppe").sheet
    if "faktoren" not in group.shown.tables:
        raise sheet.error("that group has no group factors", "gruppe", "it needs `gruppenwirkung = ea-pfähle`")
    direction = sheet.given.words["richtung"]
    listed = group.shown.tables["faktoren"]
    column = listed.get(f"α ({'−' if direction.startswith('gegen') else '+'}{direction[-1]})")
    assert column is not None
    factors = {
        name.text: cell.value.value
        for name, cell in zip(listed.columns[0].cells, column.cells, strict=True)
        if cell.value
    }
    for pile in bedding.row_of:
        if pile not in factors:
            raise sheet.error(f"that group has no pile `{pile}`", "gruppe", "the piles are matched by label")
    return factors


BLOCK = Block(
    "fe-bettung",
    "Bedding by rows of piles from the displacements and contact stresses that a continuum model has exported.",
    _run,
    inputs=(
        NEEDED_GROUND,
        choice("verlauf", ("linear", "konstant"), "Verlauf", "of the fit within each layer", default="linear"),
        reference("gruppe", ("pfahlgruppe",), "Pfahlgruppe", "a group whose factors of EA-Pfähle are compared"),
        choice("richtung", ("x", "y", "gegen x", "gegen y"), "Lastrichtung", "of the load in the model", default="x"),
        TITLE,
        *TABLE_FILE,
        PRINTED,
    ),
    columns=(
        Field("Pfahl", "Pfahl", "label, as in the group", required=True),
        Field("Reihe", "Pfahlreihe", "label of its row", required=True),
        number("z", "m", (0, 300), "Tiefe unter Gelände", "depth below the ground surface", required=True),
        number("u", "mm", (-2000, 2000), "Verschiebung der Pfahlachse", "displacement along the load", required=True),
        number(
            "σ", "kN/m²", (-1e5, 1e5), "Kontaktspannung aus der Last", "contact stress from the load", required=True
        ),
    ),
    results=(Result("α_FE,i", "", "bezogene Bettung der Reihe", "mean bedding of row i over the greatest"),),
    norms=("k_s,max",),
)
