"""Design forces over all combinations: E_d = γ_G E(G) + γ_Q (E(G + Q) − E(G)). Wolffersdorff, 4.3."""

from dataclasses import dataclass
from itertools import product

import numpy as np

from ...actions.combinations import Combination
from ...actions.factors import Factors, design_value
from ...actions.governing import first_greatest, greatest
from ...actions.listing import Governing, written_out
from ...geotech.group import Group, GroupState
from ...geotech.newton import Array
from ...sheet.sheet import Sheet
from ...sheet.tabulate import labels, numbers, quantity, table
from ...sheet.worksheet import literally
from ..section.forces import DesignForces, DesignPoint, where_shed
from .layout import Placed, Size
from .pile_types import PileType
from .solution import Solution


@dataclass(frozen=True)
class Design:
    """A combination, solved."""

    combination: Combination
    states: tuple[GroupState, GroupState]  # under its two runs
    characteristic: GroupState
    governing: Governing
    is_soft: bool  # from the run with the softest axial springs

    @property
    def factors(self) -> Factors:
        return self.combination.factors

    def of(self, name: str) -> Array:
        return np.asarray(self.factors.apply(*(getattr(state, name) for state in self.states)))

    @property
    def label(self) -> str:
        return f"Kombination {self.combination.label}" + ", weiche Federn" * self.is_soft

    def governs(self, is_factored: bool = True) -> str:
        """Has it written out in the report, and returns its name there."""
        self.governing.note(self.combination, is_factored)
        return literally(
            self.label if is_factored else f"Kombination {self.combination.number}" + ", weiche Federn" * self.is_soft
        )


def designs_of(solution: Solution, governing: Governing, is_soft: bool) -> list[Design]:
    states = solution.states
    return [
        Design(one, (states[one.runs[0]], states[one.runs[1]]), states[one.representative[1]], governing, is_soft)
        for one in solution.combinations
    ]


@dataclass(frozen=True)
class Envelope:
    """A row for each design, and in it an entry for each pile."""

    designs: list[Design]
    normal: Array
    shear: Array
    moment: Array
    head_shear: Array
    head_moment: Array
    along: dict[str, Array]  # the greatest shear and moment at each sample


def envelope_of(group: Group, designs: list[Design]) -> Envelope:
    tops, along, rows = group.head_samples, {}, {}
    for name in ("shear", "moment"):
        along[name], peaks, heads = np.zeros(group.depths.size), [], []
        for design in designs:
            size = np.hypot(*design.of(name))
            along[name] = np.maximum(along[name], size)
            peaks.append(np.maximum.reduceat(size, tops))
            heads.append(size[tops])
        rows[name], rows[f"head_{name}"] = np.array(peaks), np.array(heads)
    return Envelope(designs, np.array([design.of("normal") for design in designs]), along=along, **rows)


def print_envelope(sheet: Sheet, piles: list[Placed], group: Group, found: Envelope) -> None:
    sheet.part("design")
    for name, values, sign in (("N_max,d", found.normal, 1), ("N_min,d", found.normal, -1)):
        row, pile = greatest(sign * values)
        design = introduce(sheet, found.designs[row], piles[pile])
        parts = float(design.states[0].normal[pile]), float(design.states[1].normal[pile])
        design_value(sheet, name, "N_P", "kN", design.factors, parts, signed=True)
    for name, effect, unit in (("V_max,d", "shear", "kN"), ("M_max,d", "moment", "kNm")):
        row, pile = greatest(getattr(found, effect))
        design, own = found.designs[row], group.samples_of(pile)
        vectors = design.of(effect)[:, own]
        place = first_greatest(np.hypot(*vectors))
        introduce(sheet, design, piles[pile], f", in {quantity(group.depths.ravel()[own][place], 'm', 2)} Tiefe")
        direction = vectors[:, place] / (np.hypot(*vectors[:, place]) or 1)
        permanent, total = (float(direction @ getattr(state, effect)[:, own][:, place]) for state in design.states)
        design_value(sheet, name, f"{name[0]}_z", unit, design.factors, (permanent, total))
    for name, values in (("V_Kopf,d", found.head_shear), ("M_Kopf,d", found.head_moment)):
        row, pile = greatest(values)
        sheet.remark(f"Pfahl {piles[pile].label}, {found.designs[row].governs()}")
        sheet.found(name, values[row, pile], 1)
    _table(sheet, piles, found)


def design_drag(sheet: Sheet, piles: list[Placed], types: dict[Size, PileType], found: Envelope, name: str) -> Array:
    """γ_G times the drag force of that name, for each design and pile."""
    reruns = [types[pile.size].reruns.get("axial") for pile in piles]
    drag = [rerun.optional(name, "kN") or 0 if rerun else 0 for rerun in reruns]
    return np.outer([sheet.norm_value("γ_G", design.combination.situation) for design in found.designs], drag)


def design_forces(piles: list[Placed], group: Group, found: Envelope, drag: Array) -> DesignForces:
    """A pile that the soil hangs on is handed over twice: with its force at the head, and at the neutral point."""
    points, texts = [], [written_out(design.combination.terms, True) for design in found.designs]
    moments, depths = [np.hypot(*design.of("moment")) for design in found.designs], group.depths.ravel()
    for (row, design), (i, pile) in product(enumerate(found.designs), enumerate(piles)):
        label = literally(f"Pfahl {pile.label}, {design.label}: {texts[row]}")
        normal, *others = (float(values[row, i]) for values in (found.normal, found.moment, found.shear))
        points.append((pile.size.diameter, DesignPoint(label, normal, *others)))
        own = group.samples_of(i)
        if below := where_shed(
            moments[row][own], (depths[own] - depths[own][0]) / np.ptp(depths[own]), normal, pile.size.diameter
        ):
            points.append((pile.size.diameter, DesignPoint(f"{label}; Längskraft in der Tiefe", *below, others[1])))
        if drag[row, i]:
            dragged = DesignPoint(f"{label}, mit negativer Mantelreibung", normal + float(drag[row, i]), *others)
            points.append((pile.size.diameter, dragged))
    return DesignForces(tuple(points))


def introduce(sheet: Sheet, design: Design, pile: Placed, place: str = "") -> Design:
    sheet.standards.enter(design.combination.situation)
    sheet.remark(f"Pfahl {pile.label}, {design.governs()}{place}")
    return design


def _table(sheet: Sheet, piles: list[Placed], found: Envelope) -> None:
    columns = [labels("Pfahl", (pile.label for pile in piles))]
    for name, unit, values, sign in (
        ("N_max,d", "kN", found.normal, 1),
        ("N_min,d", "kN", found.normal, -1),
        ("V_max,d", "kN", found.shear, 1),
        ("M_max,d", "kNm", found.moment, 1),
    ):
        rows = [greatest(sign * values[:, i : i + 1])[0] for i in range(len(piles))]
        for row in rows:
            found.designs[row].governs()
        columns.append(numbers(name, unit, (values[row, i] for i, row in enumerate(rows)), 0))
        columns.append(labels(f"K{len(columns) // 2}", (found.designs[row].combination.number for row in rows)))
    sheet.shown.tables["schnittgrößen"] = table(*columns)
