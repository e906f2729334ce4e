"""A component of the load that is itself the effect, such as the axial force of a single pile."""

from collections.abc import Sequence
from itertools import groupby

from ..language.names import indexed
from ..sheet.sheet import Sheet
from ..sheet.tabulate import quantity
from ..sheet.worksheet import literally
from .cases import COMPONENTS, LOAD_SIZE, PERMANENT, VARIABLE, LoadCase
from .combinations import Actions, Combination, in_service
from .factors import ONE
from .rules import Purpose, Term

_VERTICAL = list(COMPONENTS).index("V")
_FEW = 16  # combinations, which are gone through without loading numpy
_LONGEST = 12  # terms of one formula


def vertical(combination: Combination) -> float:
    """In kN with all factors, compression positive."""
    return combination.design_load[_VERTICAL]


def worst_vertical(actions: Actions, purpose: Purpose, sign: int) -> list[Combination]:
    """Of each rule, the combination with the greatest force in this direction."""
    found = []
    for rule in actions.rules(purpose):
        if rule.is_within(_FEW):
            every = [actions.combine(rule.situation, choice) for choice in rule.choices()]
            found.append(max(every, key=lambda one: (round(sign * vertical(one), 6), _named_terms(one))))
        else:
            import numpy as np

            from .extremes import Extremes

            found += Extremes(actions, rule).combinations(sign * np.eye(LOAD_SIZE)[[_VERTICAL]])
    return found


def governing_vertical(actions: Actions, purpose: Purpose, sign: int) -> Combination:
    """Over all design situations, or in service over all but the accidental one."""
    found = worst_vertical(actions, purpose, sign)
    if purpose in (Purpose.CHARACTERISTIC, Purpose.FREQUENT, Purpose.QUASI_PERMANENT):
        serving = in_service(one.situation for one in found)
        found = [one for one in found if one.situation in serving]
    return max(found, key=lambda one: round(sign * vertical(one), 6))


def _named_terms(combination: Combination) -> int:
    """Of equal combinations that one is printed which shows all inputs of the short form."""
    return sum(bool(term.case.symbol) for term in combination.terms)


def vertical_terms(combination: Combination) -> list[Term]:
    return [term for term in combination.terms if term.case.symbol or term.weight * term.case.load[_VERTICAL]]


def acts_along(term: Term, sign: int) -> bool:
    """A load of the short form keeps its side if it is nought."""
    force = term.share * term.case.load[_VERTICAL]
    return sign * force > 0 if force or not term.case.symbol else (sign < 0) == term.case.symbol.startswith("F_t")


def vertical_sum(sheet: Sheet, actions: Actions, terms: Sequence[Term], sign: int, each: str = "") -> str:
    """The formula of their force in this direction, each load as a magnitude with its factors. The sheet must be in
    their design situation. `each` multiplies every load."""

    def side(term: Term) -> tuple[bool, bool, float, str]:
        return not acts_along(term, sign), term.case.kind != PERMANENT, -term.factor.value, term.factor.key

    formula, count = "", 0
    for (is_against, *_), alike in groupby(sorted(terms, key=side), side):
        members = list(alike)
        for start in range(0, len(members), _LONGEST):
            if count >= _LONGEST:
                sheet.calc(f"F_Σ = {formula.removeprefix(' + ')} -> 0,0 kN  # Zwischensumme")
                formula, count = " + F_Σ", 1
            loads = [
                _share(sheet, term) + _named(sheet, actions, term.case) for term in members[start : start + _LONGEST]
            ]
            factor = "" if members[0].factor == ONE else f"{members[0].factor.printed(sheet)} * "
            formula += f" {'-' if is_against else '+'} {factor}{each}({' + '.join(loads)})"
            count += len(loads)
    return formula.removeprefix(" + ").strip() or "0 kN"


def _share(sheet: Sheet, term: Term) -> str:
    return f"{sheet.literal(quantity(abs(term.share), ''))} * " if abs(term.share) != 1 else ""


def _named(sheet: Sheet, actions: Actions, case: LoadCase) -> str:
    if case.symbol:
        return case.symbol
    name = indexed("F", 1 + next(i for i, other in enumerate(actions.cases) if other is case))
    if name not in sheet:
        force, kind = (
            case.load[_VERTICAL],
            {PERMANENT: "ständig", VARIABLE: "veränderlich"}.get(case.kind, "außergewöhnlich"),
        )
        sheet.state(
            name, quantity(abs(force), "kN"), f"{literally(case.name)}: {'Druck' if force > 0 else 'Zug'}, {kind}"
        )
    return name
