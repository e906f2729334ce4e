"""The actions on one block, and the loads that each of their combinations is solved with."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from ..sheet.sheet import Sheet
from .cases import ACCIDENT, LOAD_SIZE, PERMANENT, Load, LoadCase, load_of
from .factors import ONE, Factors, standard_factor
from .rules import Choice, Freedom, Listed, Purpose, Rule, Term, Terms, rules_for, uplift_of

_DECIMALS = 7  # of a load in kN, so that equal ones are solved once
_BY_GIVEN = (Purpose.DESIGN, Purpose.COMPRESSION, Purpose.CHARACTERISTIC)


@dataclass(frozen=True)
class Combination:
    """`factors` on the effects of the two `runs` give the design effect. Where all permanent actions share one factor,
    and all others too, the runs are the representative loads. Otherwise each load is scaled by its own factor over the
    common one, which is exact in a linear model."""

    situation: str
    terms: Terms
    is_uniform: bool
    representative: tuple[Load, Load]  # its permanent part, and all of it
    runs: tuple[Load, Load]
    factors: Factors
    number: str = ""  # shared by those that differ in their partial factors only
    variant: int = 0

    @property
    def label(self) -> str:
        return f"{self.number}.{self.variant}" if self.variant else self.number

    @property
    def design_load(self) -> Load:
        return tuple(self.factors.apply(*parts) for parts in zip(*self.runs, strict=True))


def _sum(terms: Iterable[tuple[float, Term]]) -> list[float]:
    total = [0.0] * LOAD_SIZE
    for weight, term in terms:
        total = [so_far + weight * part for so_far, part in zip(total, term.case.load, strict=True)]
    return total


def _rounded(load: Iterable[float]) -> Load:
    return tuple(round(part, _DECIMALS) + 0.0 for part in load)


@dataclass
class Actions:
    sheet: Sheet
    cases: Sequence[LoadCase]
    given: Sequence[Listed] = ()
    at_rest: tuple[float, float] = (0.0, 0.0)  # kN that the soil takes off H_x and H_y, without a factor
    centre: tuple[float, float] = (0.0, 0.0)  # in m: the place in plan through which it acts
    usual: str = field(init=False)  # the block's own design situation
    solved: dict[str, Combination] = field(default_factory=dict)  # all that got a number, by their labels
    _numbers: dict[tuple[str, tuple[Load, Load]], list[Combination]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self.usual = self.sheet.situation

    @property
    def is_pressed(self) -> bool:
        """Whether the load cases hold vertical loads."""
        return any(case.load[2] for case in self.cases)

    def rules(self, purpose: Purpose) -> Sequence[Rule | Listed]:
        if not (self.given and purpose in _BY_GIVEN):
            look_up = partial(standard_factor, self.sheet)
            rules = rules_for(self.cases, self.usual, purpose, look_up, self._freedom())
            if purpose is Purpose.UPLIFT:
                rules += [uplift_of(row, one.situation, look_up) for one in self.given for row in one.listed]
            return rules
        if purpose is not Purpose.CHARACTERISTIC:
            return self.given
        return [Listed(one.situation, tuple(map(_unfactored, one.listed))) for one in self.given]

    def _freedom(self) -> Freedom:
        choices = [choice for one in self.given for choice in one.listed]
        reversible = {term.case: None for choice in choices for term in choice.terms if term.share < 0}
        present = [{term.case for term in choice.terms} for choice in choices]
        removable = (case for case in self.cases if case.kind == PERMANENT and any(case not in one for one in present))
        acting = {(term.case, one.situation): None for one in self.given for row in one.listed for term in row.terms}
        return Freedom(tuple(reversible), tuple(removable), tuple(acting))

    def taken_off(self, combination: Combination) -> tuple[float, float]:
        """What the pressure at rest takes from its representative H_x and H_y."""
        whole = _sum((term.share, term) for term in combination.terms)
        return whole[0] - combination.representative[1][0], whole[1] - combination.representative[1][1]

    def without_rest(self, combination: Combination) -> Combination:
        choice = Choice(combination.terms, combination.is_uniform, f"{combination.number}′" if self.given else "")
        return replace(self, at_rest=(0.0, 0.0)).combine(combination.situation, choice)

    def is_few(self, purpose: Purpose, most: int) -> bool:
        rules = self.rules(purpose)
        return all(rule.is_within(most) for rule in rules) and sum(1 for rule in rules for _ in rule.choices()) <= most

    def every(self, purpose: Purpose) -> list[Combination]:
        return [self.combine(rule.situation, choice) for rule in self.rules(purpose) for choice in rule.choices()]

    def _less(self, load: list[float]) -> list[float]:
        """The pressure at rest opposes H, and never turns it round."""
        x, y = (max(-most, min(force, most)) for force, most in zip(load, self.at_rest, strict=False))
        taken = load_of(H_x=x, H_y=y, M_z=self.centre[0] * y - self.centre[1] * x)
        return [part - less for part, less in zip(load, taken, strict=True)]

    def combine(self, situation: str, choice: Choice) -> Combination:
        permanent = [term for term in choice.terms if term.case.kind == PERMANENT]
        factors = _common_factors(permanent, [term for term in choice.terms if term.case.kind != PERMANENT])
        shares, weights = (
            [self._less(_sum((getattr(term, name), term) for term in terms)) for terms in (permanent, choice.terms)]
            for name in ("share", "weight")
        )
        under_g = [part / factors.permanent.value for part in weights[0]]
        step = (factors.variable or ONE).value
        under_all = [own + (total - lasting) / step for own, lasting, total in zip(under_g, *weights, strict=True)]
        representative, runs = (_rounded(shares[0]), _rounded(shares[1])), (_rounded(under_g), _rounded(under_all))
        return Combination(situation, choice.terms, choice.is_uniform, representative, runs, factors, choice.name)

    def factored(self, combination: Combination) -> Combination:
        """A characteristic combination with the upper partial factors on all its actions."""
        for rule in (rule for rule in self.rules(Purpose.COMPRESSION) if rule.situation == combination.situation):
            if isinstance(rule, Listed):
                return self.combine(rule.situation, next(one for one in rule.listed if one.name == combination.number))
            known = [*(term for upper, _ in rule.origins for term in upper), *rule.accident]
            factors = {
                id(term.case): term.factor for term in (*known, *(pair[0] for group in rule.groups for pair in group))
            }
            if all(id(term.case) in factors for term in combination.terms):
                terms = tuple(replace(term, factor=factors[id(term.case)]) for term in combination.terms)
                return self.combine(rule.situation, Choice(terms))
        raise AssertionError(combination.situation)

    def numbered(self, combinations: Iterable[Combination]) -> list[Combination]:
        """Each once. A combination keeps its number for the whole block."""
        found: dict[str, Combination] = {}
        for one in (one for one in combinations if one.terms):
            if not one.number:
                alike = self._numbers.setdefault((one.situation, one.representative), [])
                known = next(
                    (other for other in alike if other.design_load == one.design_load and other.runs == one.runs), None
                )
                if known is None:
                    known = replace(
                        one, number=alike[0].number if alike else str(len(self._numbers)), variant=len(alike) + 1
                    )
                    alike.append(known)
                one = replace(known, is_uniform=known.is_uniform or one.is_uniform)
            if one.label not in found or one.is_uniform:
                found[one.label] = one
        self.solved |= found
        return list(found.values())


def in_service(situations: Iterable[str]) -> set[str]:
    """Limits of displacement hold in all design situations but the accidental one, unless there is no other."""
    return (found := set(situations)) - {ACCIDENT} or found


def _unfactored(choice: Choice) -> Choice:
    return replace(choice, terms=tuple(replace(term, factor=ONE) for term in choice.terms))


def _common_factors(permanent: list[Term], others: list[Term]) -> Factors:
    """The least unfavourable ones, so that no unfavourable action is solved with less than its representative load,
    and no favourable one with more than its factor leaves of it."""
    own = sorted((term.factor for term in permanent if term.factor.value >= 1), key=lambda factor: factor.value)
    common = next((factor for factor in own if factor.value > 1), own[-1] if own else ONE)
    return Factors(common, min((term.factor for term in others), key=lambda factor: factor.value, default=None))
