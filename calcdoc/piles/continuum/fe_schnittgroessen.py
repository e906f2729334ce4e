"""`fe-schnittgrößen`: design forces from two runs of a continuum model, under G and G + Q. Wolffersdorff, 4.3."""

import math
from dataclasses import dataclass, replace
from itertools import pairwise, product

from ...actions.factors import Factors, factored_parts, factors_for_two_runs
from ...language.diagnostics import CaseError
from ...sheet.declaration import SITUATION, TITLE, Field, choice, number, table_of
from ...sheet.references import Record, records
from ...sheet.sheet import Sheet
from ...sheet.solving import Block
from ...sheet.tabulate import labels, numbers, quantity, table
from ..section.forces import DESIGN_RESULTS, DesignForces, DesignPoint

_MISSED = 1.02  # times the greatest moment or shear of the rows
_AT_HEAD = 0.05  # m
_FADED = 0.3  # of the greatest shear or moment of a pile, that may be left at its last row or unexplained
_COLUMNS = (
    Field("Pfahl", "Pfahl", "label", required=True),
    number("z", "m", (-100, 300), "Tiefe", "depth, counted downward; without it the rows are the heads"),
    number("N", "kN", (-5e5, 5e5), "Längskraft", "axial force", required=True),
    number("V", "kN", (-2e5, 2e5), "Querkraft", "shear, with its sign", required=True),
    number("M", "kNm", (-2e6, 2e6), "Moment", "moment, with its sign", required=True),
    number("V_2", "kN", (-2e5, 2e5), "Querkraft", "shear in the second direction"),
    number("M_2", "kNm", (-2e6, 2e6), "Moment", "moment in the second direction"),
)


@dataclass(frozen=True)
class _Section:
    """One place of one pile with one choice of factors. Each effect has its components under G and under G + Q."""

    pile: str
    depth: float
    factors: Factors
    runs: dict[str, list[tuple[float, float]]]
    design: dict[str, list[float]]

    @property
    def place(self) -> str:
        return f"Pfahl {self.pile}" + f", in {quantity(self.depth, 'm', 2)} Tiefe" * bool(self.depth)

    def size(self, effect: str) -> float:
        return self.design[effect][0] if effect == "N" else math.hypot(*self.design[effect])


def _relieves(name: str, value: float) -> bool:
    """The model factor must not add to the compression that a pile can count on."""
    return name == "N_min,d" and value > 0


def _by_place(sheet: Sheet, name: str) -> dict[tuple[str, float], Record]:
    found: dict[tuple[str, float], Record] = {}
    for row in records(sheet, name):
        if found.setdefault((row.words["Pfahl"], round(row.numbers.get("z", 0.0), 3)), row) is not row:
            raise CaseError("this place is listed twice", row.span, "keep one row for each pile and depth")
    return found


def _sections(sheet: Sheet) -> list[_Section]:
    permanent, total = _by_place(sheet, "ständig"), _by_place(sheet, "gesamt")
    for own, other in ((permanent, total), (total, permanent)):
        for place, row in own.items():
            if place not in other or set(row.numbers) != set(other[place].numbers):
                raise CaseError(
                    "the other run has no row like this", row.span, "both runs need the same piles, depths and columns"
                )
    sign, model = -1 if sheet.given.words["druck"] == "negativ" else 1, sheet.value("η_FE")
    sections, choices = [], factors_for_two_runs(sheet)
    for place, row in permanent.items():
        runs = {
            effect: [
                (row.numbers[name] * own, total[place].numbers[name] * own)
                for name in (effect, f"{effect}_2")
                if name in row.numbers
            ]
            for effect, own in (("N", sign), ("V", 1), ("M", 1))
        }
        for factors in choices:
            design = {effect: [model * factors.apply(g, both) for g, both in parts] for effect, parts in runs.items()}
            sections.append(_Section(*place, factors, runs, design))
    return sections


def _print(sheet: Sheet, name: str, effect: str, section: _Section) -> None:
    """Shear and moment are taken in the direction of their resultant."""
    size, unit = section.size(effect), "kNm" if effect == "M" else "kN"
    direction = [1.0] if effect == "N" else [part / (size or 1) for part in section.design[effect]]
    sheet.remark(section.place)
    permanent, total = (
        sum(share * run[i] for share, run in zip(direction, section.runs[effect], strict=True)) for i in (0, 1)
    )
    formula, result = (
        factored_parts(sheet, effect, unit, section.factors, (permanent, total)),
        sheet.block.declared(name),
    )
    if _relieves(name, size):
        sheet.calc(f"{name} = {formula} -> 0,0 {unit}  # {result.meaning}; günstig, daher ohne Modellfaktor")
    else:
        sheet.calc(f"{name} = η_FE * ({formula}) -> 0,0 {unit}  # {result.meaning}")


def _ends_too_high(pile: list[_Section]) -> bool:
    deepest = max(one.depth for one in pile)
    left = {effect: max(one.size(effect) for one in pile if one.depth == deepest) for effect in "VM"}
    return any(size > _FADED * max(one.size(effect) for one in pile) for effect, size in left.items())


def _misses_peak(pile: list[_Section]) -> bool:
    """By V = dM/dz, in whose sign programs differ: moment or shear peaks between two rows, or the moment changes by
    quite another amount than their shear gives."""
    greatest, steepest = (max(one.size(effect) for one in pile) for effect in "MV")
    for factors, plane in product(
        {one.factors for one in pile}, range(min(len(pile[0].design[name]) for name in "VM"))
    ):
        rows = sorted(
            (one.depth, one.design["V"][plane], one.design["M"][plane]) for one in pile if one.factors == factors
        )
        sign = math.copysign(1, sum((v + w) * (n - m) for (_, v, m), (_, w, n) in pairwise(rows)))
        for (top, above, moment), (bottom, below, lower) in pairwise(rows):
            length = bottom - top
            excess = sign * (lower - moment) / length - (above + below) / 2
            # The parabola through both shears whose mean is the moment's slope.
            shears = (above + (below - above) * t + 6 * excess * t * (1 - t) for t in (0.2, 0.35, 0.5, 0.65, 0.8))
            if max(map(abs, shears)) > _MISSED * steepest or abs(excess) * length > _FADED * greatest:
                return True
            if above and above * below <= 0:
                peak = moment + sign * above / 2 * length * above / (above - below)
                if abs(peak) > _MISSED * greatest:
                    return True
    return False


def _run(sheet: Sheet) -> DesignForces:
    sections, model = _sections(sheet), sheet.value("η_FE")
    piles: dict[str, list[_Section]] = {}
    for section in sections:
        piles.setdefault(section.pile, []).append(section)
    tops = {name: min(section.depth for section in own) for name, own in piles.items()}
    heads = [section for section in sections if section.depth == tops[section.pile]]
    sheet.part("design")
    columns = [labels("Pfahl", piles)]
    for result in DESIGN_RESULTS:
        effect, pick = result.name[0], min if "min" in result.name else max
        _print(
            sheet,
            result.name,
            effect,
            pick(heads if "Kopf" in result.name else sections, key=lambda one: one.size(effect)),
        )
        if "Kopf" not in result.name:
            extremes = [pick(one.size(effect) for one in own) for own in piles.values()]
            extremes = [value / model if _relieves(result.name, value) else value for value in extremes]
            columns.append(numbers(result.name, result.unit, extremes, 0))
    sheet.shown.tables["pfähle"] = table(*columns)
    hint = "if the export counts compression negative, write `druck = negativ`; else `druck = positiv`"
    if sheet.value("N_max,d", "kN") < 0:
        sheet.notice("tension", "all piles are in tension", "druck", hint)
    elif "druck" not in sheet.given.spans and sum(one.runs["N"][0][0] for one in heads) < 0:
        sheet.notice("net_tension", "the permanent loads pull on the group as a whole", "druck", hint)
    if cut := next((name for name, own in piles.items() if _ends_too_high(own) or _misses_peak(own)), None):
        message = f"the greatest forces of pile `{cut}` may lie between or below these rows"
        sheet.notice("cut_short", message, "gesamt", "export the forces closely along the pile, with a column `z`", cut)
    sheet.given.used.add("t_0")
    if headless := next(
        (name for name, top in tops.items() if top > (sheet.optional("t_0", "m") or 0) + _AT_HEAD), None
    ):
        message = f"the rows of pile `{headless}` begin below its head"
        sheet.notice("cut_short", message, "gesamt", "add that row, or give the heads' depth as `t_0`", headless)
    points = [DesignPoint(one.place, *map(one.size, "NMV")) for one in sections]
    points += [replace(point, normal=point.normal / model) for point in points if point.normal > 0]
    return DesignForces(tuple((None, point) for point in points))


BLOCK = Block(
    "fe-schnittgrößen",
    "Design forces of piles from two runs of a continuum model, with a model factor.",
    _run,
    inputs=(
        table_of("ständig", "the run under G", *_COLUMNS, required=True),
        table_of("gesamt", "the run under G + Q, with the same columns", *_COLUMNS, required=True),
        choice(
            "druck", ("positiv", "negativ"), "Vorzeichen", "the sign of compression in the tables", default="positiv"
        ),
        number("η_FE", "", (1, 3), "Modellfaktor", "model factor; Wolffersdorff takes 1,25", default="1,25"),
        number("t_0", "m", (-100, 100), "Tiefe der Pfahlköpfe", "the `z` of the heads; 0 if left out"),
        SITUATION,
        TITLE,
    ),
    results=DESIGN_RESULTS,
    norms=("γ_G", "γ_Q", "γ_G,inf"),
)
