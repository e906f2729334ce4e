"""The axial actions on a single pile: load cases, or their short form. Compression is positive."""

from collections.abc import Mapping, Sequence

from ...actions.cases import PERMANENT, VARIABLE, LoadCase, load_of
from ...actions.combinations import Actions, Combination
from ...actions.direct import acts_along, governing_vertical, vertical_sum, vertical_terms
from ...actions.listing import describe
from ...actions.reading import has_cases, read_actions
from ...actions.rules import Purpose, Term
from ...actions.service import SUBSCRIPTS, service_purposes
from ...language.names import indexed
from ...language.numbers import order
from ...sheet.sheet import Sheet
from ...sheet.worksheet import literally

ShortForm = Mapping[str, tuple[str, int]]  # by input: the kind of action, and the sign of its force
PRESSING: ShortForm = {"F_G,k": (PERMANENT, 1), "F_Q,k": (VARIABLE, 1)}
PULLING: ShortForm = {"F_t,G,k": (PERMANENT, -1), "F_t,Q,k": (VARIABLE, -1), "F_c,G,k": (PERMANENT, 1)}


def short_case(sheet: Sheet, name: str, kind: str = PERMANENT, sign: int = 1) -> LoadCase:
    return LoadCase(name, kind, load_of(V=sign * sheet.value(name, "kN")), sheet.given.span(name), name)


def axial_actions(sheet: Sheet, short_form: ShortForm) -> Actions:
    if not has_cases(sheet):
        return Actions(sheet, [short_case(sheet, name, *how) for name, how in short_form.items() if name in sheet])
    actions = read_actions(sheet)
    describe(sheet, actions)
    if any(any(case.load[:2] + case.load[3:5]) for case in actions.cases):
        sheet.coverage.is_bent = True
    if sheet.optional("α", "°") and any(any(case.load[:2]) for case in actions.cases):
        message = "`V` is taken along the raked pile, and the horizontal loads are left out"
        sheet.notice("raked_loads", message, "lasten", "give the force along the axis as `V`, or use `pfahlgruppe`")
        reason = "Der Anteil der Horizontallasten in Richtung des geneigten Pfahls fehlt."
        sheet.coverage.doubts |= dict.fromkeys(("druck", "zug", "setzung", "hebung", "querschnitt"), reason)
    return actions


def state_force(
    sheet: Sheet,
    actions: Actions,
    name: str,
    combination: Combination,
    sign: int,
    meaning: str,
    added: Sequence[Term] = (),
    is_signed: bool = False,
) -> None:
    """Defines the force in one direction, which is nought at least unless `is_signed`. The sheet stays in the
    combination's design situation."""
    sheet.standards.enter(combination.situation)
    if combination.number:
        sheet.remark(literally(f"Kombination {combination.number}"))
    terms = [*vertical_terms(combination), *added]
    formula = vertical_sum(sheet, actions, terms, sign)
    if not is_signed and any(not acts_along(term, sign) for term in terms):
        formula = f"max({formula}; 0)"
    sheet.calc(f"{name} = {formula} -> 0,0 kN  # {meaning}")


def state_in_service(sheet: Sheet, actions: Actions, stem: str, sign: int, added: Sequence[Term] = ()) -> None:
    """Defines the force under the characteristic combination, and under the others that the load cases describe."""
    for purpose in (Purpose.CHARACTERISTIC, *service_purposes(sheet)):
        name = indexed(stem, SUBSCRIPTS.get(purpose, "k"))
        meaning = sheet.block.declared(name).meaning
        state_force(sheet, actions, name, governing_vertical(actions, purpose, sign), sign, meaning, added)
        if order(sheet.value(name, "kN"), sheet.value(indexed(stem, "k"), "kN")) > 0:
            message = f"the given combinations all stay below `{name}`, which follows the rule"
            sheet.warn("incomplete", message, "kombinationen", "a row may be missing", name)
    sheet.standards.enter(actions.usual)
