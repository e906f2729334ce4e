"""The combinations that make a linear effect greatest, found without going through them.

An effect is a row of influences, one for each component of the load. Every action adds to it on its own, so each
takes its worst factor on its own, and the leading one is that which gains most by leading.
"""

from collections.abc import Callable, Sequence
from itertools import product
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ..geotech.newton import Array
from .cases import LOAD_SIZE, load_of
from .combinations import Actions, Combination
from .factors import ONE
from .rules import ABSENT, Listed, Rule, Term

Picks = NDArray[Any]  # whole numbers, with a row for each combination
_SAMPLE = 3000
_NOISE = 1e-11  # of the greatest effect of any action; a lesser gain is none


def _weighted(terms: Sequence[Term]) -> Array:
    return np.asarray(sum((term.weight * np.array(term.case.load) for term in terms), np.zeros(LOAD_SIZE)))


class Extremes:
    """Of one rule."""

    def __init__(self, actions: Actions, rule: Rule | Listed) -> None:
        self.actions, self.rule, size = actions, rule, LOAD_SIZE
        self.at_rest = np.array([*actions.at_rest, *[0] * (size - 2)])
        # The load that each kN of it stands for.
        self.of_rest, (x, y) = np.eye(size), actions.centre
        self.of_rest[:2] = load_of(H_x=1, M_z=-y), load_of(H_y=1, M_z=x)
        if isinstance(rule, Listed):
            self.listed = self._less(np.array([_weighted(choice.terms) for choice in rule.listed]))
            return
        self.origins = np.array([[_weighted(side) for side in origin] for origin in rule.origins]).reshape(-1, 2, size)
        self.accident = _weighted(rule.accident)
        # By group, by member with the absent one first, and as leading or accompanying. One group more is never empty.
        self.groups = np.zeros((len(rule.groups) + 1, 1 + max(map(len, rule.groups), default=0), 2, size))
        for g, group in enumerate(rule.groups):
            self.groups[g, 1 : 1 + len(group)] = [[_weighted([term]) for term in member] for member in group]

    def _less(self, loads: Array) -> Array:
        return np.asarray(loads - np.clip(loads, -self.at_rest, self.at_rest) @ self.of_rest)

    def _picks(self, effects: Array) -> tuple[Picks, Picks, Picks, Array]:
        """For each effect: which origins are favourable, the member of each group, the leading group, and the load."""
        permanent, variable = (np.tensordot(effects, loads, (1, -1)) for loads in (self.origins, self.groups))
        noise = _NOISE * np.maximum(np.abs(variable).max(axis=(1, 2, 3)), np.abs(permanent).max(axis=(1, 2), initial=0))
        lowered = permanent[..., 1] > permanent[..., 0] + noise[:, None]
        variable = np.where(variable > noise[:, None, None, None], variable, 0)
        members, best = variable.argmax(axis=2), variable.max(axis=2)
        leader, numbers = (best[..., 0] - best[..., 1]).argmax(axis=1), np.arange(len(self.groups))
        present = np.where(numbers == leader[:, None], members[..., 0], members[..., 1])
        return lowered, present, leader, self._summed(lowered, present, leader)

    def _summed(self, lowered: Picks, present: Picks, leader: Picks) -> Array:
        numbers = np.arange(len(self.groups))
        load = self.origins[np.arange(len(self.origins)), lowered.astype(int)].sum(axis=1) + self.accident
        role = (numbers != leader[:, None]).astype(int)
        return np.asarray(load + self.groups[numbers, present.astype(int), role].sum(axis=1))

    def best_of_some(self, scores: Callable[[Array, Array], Array]) -> list[Combination]:
        """For an effect that is not linear. Of a fixed random sample of the combinations, that with the highest score
        in each column, if it is above nought. `scores` takes their design loads, and about those of their runs."""
        rule = self.rule
        if isinstance(rule, Listed):
            every = [self.actions.combine(rule.situation, choice) for choice in rule.listed]
            return [every[i] for i in _winners(scores(self.listed, np.array([one.runs[1] for one in every])))]
        chance, sizes = np.random.default_rng(0), [*(len(group) + 1 for group in rule.groups), 1]
        lowered = chance.random((_SAMPLE, len(self.origins))) < 0.5
        present = chance.integers(sizes, size=(_SAMPLE, len(sizes)))
        leader = ((present > 0) * chance.random(present.shape)).argmax(axis=1)
        permanent = self._less(self._summed(lowered, 0 * present, leader) - self.accident)
        total = self._less(self._summed(lowered, present, leader))
        common = [
            self.actions.combine(
                rule.situation, rule.choice([is_low] * len(rule.origins), [0] * len(rule.groups), 0)
            ).factors
            for is_low in (False, True)
        ]
        on_permanent = np.where(lowered.all(axis=1), common[1].permanent.value, common[0].permanent.value)
        runs = permanent / on_permanent[:, None] + (total - permanent) / (common[0].variable or ONE).value
        best = _winners(scores(total, runs))
        return self._chosen(lowered[best], present[best], leader[best])

    def _chosen(self, lowered: Picks, present: Picks, leaders: Picks) -> list[Combination]:
        assert isinstance(self.rule, Rule)
        members = (present[:, :-1] + ABSENT).tolist()
        picks = dict.fromkeys(zip(map(tuple, lowered.tolist()), map(tuple, members), leaders.tolist(), strict=True))
        return [self.actions.combine(self.rule.situation, self.rule.choice(*pick)) for pick in picks]

    def _aims(self, effects: Array) -> Array:
        """The pressure at rest may swallow H, which then has no effect. That is tried too."""
        aims = [
            effects - (effects @ self.of_rest.T) * np.array([*swallowed, *[0] * (LOAD_SIZE - 2)])
            for swallowed in product(*((0, 1) if most else (0,) for most in self.at_rest[:2]))
        ]
        if len(aims) == 1:
            return effects
        values = [(self._less(self._picks(aim)[3]) * effects).sum(axis=1) for aim in aims]
        return np.asarray(np.array(aims)[np.argmax(values, axis=0), np.arange(len(effects))])

    def loads(self, effects: Array) -> Array:
        """The load that makes each effect greatest."""
        if isinstance(self.rule, Listed):
            return np.asarray(self.listed[(effects @ self.listed.T).argmax(axis=1)])
        return self._less(self._picks(self._aims(effects))[3])

    def combinations(self, effects: Array) -> list[Combination]:
        if isinstance(self.rule, Rule):
            return self._chosen(*self._picks(self._aims(effects))[:3])
        best = dict.fromkeys((effects @ self.listed.T).argmax(axis=1).tolist())
        return [self.actions.combine(self.rule.situation, self.rule.listed[i]) for i in best]


def _winners(scores: Array) -> list[int]:
    return list(dict.fromkeys(scores.argmax(axis=0)[scores.max(axis=0) > 0].tolist()))
