"""A group under all its loads."""

from dataclasses import dataclass

import numpy as np

from ...actions.cases import Load
from ...actions.combinations import Combination
from ...actions.listing import Governing, written_out
from ...geotech.group import Group, GroupState, Mechanism
from ...sheet import effort
from ...sheet.sheet import Sheet
from ...sheet.worksheet import literally
from .reduction import Reduction


@dataclass(frozen=True)
class Solution:
    group: Group
    combinations: list[Combination]
    states: dict[Load, GroupState]  # under each representative load, and each run
    softer: "tuple[Solution, ...]" = ()  # with the softest axial springs, then with those of single combinations

    @property
    def solved(self) -> "list[tuple[Solution, Combination]]":
        return [(run, one) for run in (self, *self.softer) for one in run.combinations]

    @property
    def characteristic(self) -> list[GroupState]:
        return [self.states[load] for load in dict.fromkeys(one.representative[1] for one in self.combinations)]


def solve_load(
    sheet: Sheet, group: Group, reduction: Reduction | None, load: Load, about: str = "a load case"
) -> tuple[float, GroupState]:
    sheet.log.work.spend(effort.group_load(len(group.piles), group.is_linear))
    try:
        return reduction.solve(group, load) if reduction else group.solve(np.array(load))
    except Mechanism:
        hint = "piles carry no torsion, and pinned ones no moment; fix the heads, or add a pile"
        raise sheet.error(f"the group is a mechanism under {about}", "lasten", hint) from None


def solve_all(
    sheet: Sheet, group: Group, combinations: list[Combination], reduction: Reduction | None, governing: Governing
) -> Solution | None:
    """Every load once. None, after saying so, if the soil does not carry one."""
    states: dict[Load, GroupState] = {}
    loads = [
        *((one, one.representative[1]) for one in combinations),
        *((one, load) for one in combinations for load in one.runs),
    ]
    for combination, load in (pair for pair in loads if pair[1] not in states):
        is_factored = load != combination.representative[1]
        text = written_out(combination.terms, is_factored)
        share, states[load] = solve_load(sheet, group, reduction, load, f"`{text}`")
        if share < 1:
            if combination.number:
                governing.note(combination, is_factored=False)
            _not_carried(sheet, combination.label if is_factored else combination.number, text, share)
            return None
    return Solution(group, combinations, states)


def _not_carried(sheet: Sheet, number: str, text: str, share: float) -> None:
    sheet.part("failure", "querwiderstand")
    sheet.shortfall = f"the soil does not carry combination {number or text}"
    sheet.remark(literally(f"Kombination {number}: {text}"))
    sheet.warn("no_equilibrium", sheet.shortfall, hint="add piles, or lengthen or rake them")
    sheet.found("λ", share)
    sheet.calc("nachweis 1 <= λ  # Gleichgewicht unter charakteristischen Lasten (GEO-2)")
    sheet.not_made("Nachweise der Pfähle", "Die Gruppe findet kein Gleichgewicht.")
