"""The rules that combine load cases: DIN 1054 with DIN EN 1990. A rule says which choices there are; it makes none."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto
from itertools import product

from .cases import ACCIDENT, ACCIDENTAL, PERMANENT, USUAL, VARIABLE, LoadCase
from .factors import ONE, Factor

ABSENT = -1
LEAST_FACTOR = 0.9  # on a permanent action; less says that only a part of it is there


class Purpose(Enum):
    DESIGN = auto()  # each origin of permanent actions takes its worse factor
    COMPRESSION = auto()  # all of them take the upper one, or all the lower
    UPLIFT = auto()
    CHARACTERISTIC = auto()
    FREQUENT = auto()
    QUASI_PERMANENT = auto()


# The keys of the upper and the lower factor on permanent actions, and of that on variable ones.
_KEYS = {
    Purpose.DESIGN: ("γ_G", "γ_G,inf", "γ_Q"),
    Purpose.COMPRESSION: ("γ_G", "γ_G,inf", "γ_Q"),
    Purpose.UPLIFT: ("γ_G,dst", "γ_G,stb", "γ_Q,dst"),
}


@dataclass(frozen=True)
class Term:
    """A load case in a combination. `share` times its load is representative, and `factor` comes on top."""

    case: LoadCase
    share: float
    factor: Factor

    @property
    def weight(self) -> float:
        return self.share * self.factor.value


Terms = tuple[Term, ...]


@dataclass(frozen=True)
class Choice:
    """One combination, before its loads are summed."""

    terms: Terms
    is_uniform: bool = True  # no permanent action is favourable while another is not
    name: str = ""  # that the case gives it


@dataclass(frozen=True)
class Rule:
    """Each origin is unfavourable or favourable. Of each group at most one action is present, and one leads."""

    situation: str
    origins: tuple[tuple[Terms, Terms], ...]
    accident: Terms
    groups: tuple[tuple[tuple[Term, Term], ...], ...]  # each action as the leading one and as an accompanying one
    apart: tuple[bool, ...]  # of each origin: the case lets it fall below its value, whatever the others do

    def choice(self, lowered: Sequence[bool], present: Sequence[int], leader: int) -> Choice:
        permanent = [term for origin, is_low in zip(self.origins, lowered, strict=True) for term in origin[is_low]]
        variable = [
            group[i][g != leader] for g, (group, i) in enumerate(zip(self.groups, present, strict=True)) if i != ABSENT
        ]
        terms = tuple(term for term in (*permanent, *self.accident, *variable) if term.share)
        return Choice(terms, len({low for low, is_apart in zip(lowered, self.apart, strict=True) if not is_apart}) < 2)

    def choices(self) -> Iterator[Choice]:
        sides = [(False, True) if upper != lower else (False,) for upper, lower in self.origins]
        for present in product(*(range(ABSENT, len(group)) for group in self.groups)):
            acting = [(g, self.groups[g][i]) for g, i in enumerate(present) if i != ABSENT]
            leaders = [g for g, (leading, accompanying) in acting if leading != accompanying]
            # Where one without reduction leads, all others are reduced alike.
            for leader in [*leaders, *[ABSENT] * (len(leaders) < len(acting) or not acting)]:
                yield from (self.choice(lowered, present, leader) for lowered in product(*sides))

    def is_within(self, most: int) -> bool:
        """Whether it has at most so many choices, without going through them."""
        sides = 2 ** sum(upper != lower for upper, lower in self.origins)
        if sides * math.prod(len(group) + 1 for group in self.groups) > most:
            return False
        return sum(1 for _ in self.choices()) <= most


@dataclass(frozen=True)
class Listed:
    """Combinations that the case gives."""

    situation: str
    listed: tuple[Choice, ...]

    def choices(self) -> Iterator[Choice]:
        return iter(self.listed)

    def is_within(self, most: int) -> bool:
        return len(self.listed) <= most


@dataclass(frozen=True)
class Freedom:
    """What given combinations show of the load cases, which a rule beside them must allow too."""

    reversible: tuple[LoadCase, ...] = ()  # variable and accidental ones that act either way
    removable: tuple[LoadCase, ...] = ()  # permanent ones that may be absent
    acting: tuple[tuple[LoadCase, str], ...] = ()  # each with a design situation that a combination has it in


def situations_of(cases: Sequence[LoadCase], usual: str) -> list[str]:
    """The block's own, and each that a row names."""
    return list(dict.fromkeys([usual, *(case.situation for case in cases if case.situation)]))


def rules_for(
    cases: Sequence[LoadCase], usual: str, purpose: Purpose, look_up: Callable[[str, str], Factor], freedom: Freedom
) -> list[Rule]:
    """One for each design situation, examined whole, and one for each accidental action."""
    ordinary, rules = [case for case in cases if case.kind != ACCIDENTAL], []
    for situation in dict.fromkeys([*situations_of(ordinary, usual), *(one for _, one in freedom.acting)]):
        rules.append(_rule(ordinary, situation, None, purpose, look_up, freedom))
    if purpose not in (Purpose.FREQUENT, Purpose.QUASI_PERMANENT):
        for case in (case for case in cases if case.kind == ACCIDENTAL):
            rules.append(rule := _rule(ordinary, ACCIDENT, case, purpose, look_up, freedom))
            if case in freedom.reversible:
                rules.append(replace(rule, accident=(Term(case, -1, ONE),)))
    return rules


def _rule(
    cases: Sequence[LoadCase],
    situation: str,
    accident: LoadCase | None,
    purpose: Purpose,
    look_up: Callable[[str, str], Factor],
    freedom: Freedom,
) -> Rule:
    upper, lower, variable = (look_up(key, situation) if key else ONE for key in _KEYS.get(purpose, ("", "", "")))
    takes_own = situation == USUAL and purpose in (Purpose.DESIGN, Purpose.COMPRESSION)

    def factor(own: float | None, standard: Factor) -> Factor:
        return Factor(own) if takes_own and own is not None and own != standard.value else standard

    def least_share(case: LoadCase) -> float:
        is_amount = case.lower is not None and case.lower < LEAST_FACTOR
        return 0.0 if case in freedom.removable else (case.lower or 0.0) if is_amount else 1.0

    def favourable(case: LoadCase) -> Term:
        share = least_share(case)
        return Term(case, share, ONE if takes_own and share < 1 else factor(case.lower, lower))

    def is_apart(case: LoadCase) -> bool:
        return least_share(case) < 1 or (takes_own and case.lower is not None and case.lower < 1)

    origins: dict[object, list[LoadCase]] = defaultdict(list)
    groups: dict[object, list[tuple[Term, Term]]] = defaultdict(list)
    acting = (case for case in cases if case.situation in ("", situation) or (case, situation) in freedom.acting)
    for index, case in enumerate(acting):
        if case.kind == PERMANENT:
            if purpose is Purpose.UPLIFT or least_share(case) < 1:
                origins[index].append(case)
            else:
                origins[(case.origin or index) if purpose is Purpose.DESIGN or is_apart(case) else None].append(case)
        elif case.kind == VARIABLE and not (accident and accident.group and accident.group == case.group):
            leading, accompanying = (
                Term(case, share, factor(case.upper, variable)) for share in _shares(case, purpose, accident)
            )
            groups[case.group or index].append((leading, accompanying))
            if case in freedom.reversible:
                groups[case.group or index].append(
                    (replace(leading, share=-leading.share), replace(accompanying, share=-accompanying.share))
                )
    sides = tuple(
        (
            tuple(Term(case, 1, factor(case.upper, upper)) for case in origin),
            tuple(map(favourable, origin)),
        )
        for origin in origins.values()
    )
    accidental, apart = (
        (Term(accident, 1, ONE),) if accident else (),
        (any(map(is_apart, one)) for one in origins.values()),
    )
    return Rule(situation, sides, accidental, tuple(map(tuple, groups.values())), tuple(apart))


def _shares(case: LoadCase, purpose: Purpose, accident: LoadCase | None) -> tuple[float, float]:
    """As the leading action, and as an accompanying one."""
    if purpose is Purpose.QUASI_PERMANENT:
        return case.lasting, case.lasting
    if accident or purpose is Purpose.FREQUENT:
        return case.frequent, case.lasting
    return 1.0, case.accompanying


def uplift_of(row: Choice, situation: str, look_up: Callable[[str, str], Factor]) -> Rule:
    """The representative loads of a given combination, with the factors of uplift."""
    upper, lower, variable = (look_up(key, situation) for key in _KEYS[Purpose.UPLIFT])
    permanent = [term for term in row.terms if term.case.kind == PERMANENT]
    others = (
        replace(term, factor=variable) if term.case.kind == VARIABLE else term
        for term in row.terms
        if term not in permanent
    )
    sides = tuple(((replace(term, factor=upper),), (replace(term, factor=lower),)) for term in permanent)
    return Rule(situation, sides, (), tuple(((term, term),) for term in others), (False,) * len(sides))
