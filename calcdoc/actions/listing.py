"""What the report says about the combinations: how they were chosen, and those that govern."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from ..sheet.printout import Facts
from ..sheet.sheet import Sheet
from ..sheet.tabulate import labels, numbers, quantity, table
from .cases import ACCIDENTAL, COMPONENTS, PERMANENT, Load
from .combinations import Actions, Combination
from .factors import ONE
from .rules import Purpose, Term

Columns = Callable[[Load], dict[tuple[str, str], float]]  # a load, by the name and unit of each column
_BEYOND = 1.1  # times the greatest load that was solved
_CLOSE = 0.5  # utilisation


@dataclass
class ActionFacts(Facts):
    situations: list[str] | None = None
    accidents: bool | None = None
    opposed: bool | None = None  # there are permanent actions of several origins
    is_pressed: bool | None = None  # the load cases hold vertical loads
    chosen_by: str | None = None  # alle, überlagerung or kandidaten
    solved: int | None = None


@dataclass
class Governing:
    """The combinations that a printed result comes from. Each is written out once."""

    design: dict[str, Combination] = field(default_factory=dict)
    characteristic: dict[str, Combination] = field(default_factory=dict)

    def note(self, combination: Combination, is_factored: bool = True) -> None:
        if is_factored:
            self.design[combination.label] = combination
        else:
            self.characteristic[combination.number] = combination


def describe(sheet: Sheet, actions: Actions) -> ActionFacts:
    facts, permanent = sheet.shown.facts(ActionFacts), [case for case in actions.cases if case.kind == PERMANENT]
    facts.situations = list(dict.fromkeys(rule.situation for rule in actions.rules(Purpose.DESIGN)))
    facts.is_pressed = actions.is_pressed
    facts.accidents = any(case.kind == ACCIDENTAL for case in actions.cases)
    facts.opposed = len({case.origin or index for index, case in enumerate(permanent)}) > 1
    return facts


def written_out(terms: Iterable[Term], is_factored: bool) -> str:
    parts = []
    for term in terms:
        factors = [term.factor.value] * is_factored + [abs(term.share)] * (abs(term.share) != 1)
        text = "".join(f"{quantity(factor, '')} · " for factor in factors) + term.case.name
        parts.append(f"{'−' if term.share < 0 else '+'} {text}")
    return " ".join(parts).removeprefix("+ ")


def _order(combination: Combination) -> tuple[int, str, int]:
    return len(combination.number), combination.number, combination.variant


def _in_space(load: Load) -> dict[tuple[str, str], float]:
    return dict(zip(COMPONENTS.items(), load, strict=False))


def list_combinations(sheet: Sheet, actions: Actions, governing: Governing, columns: Columns = _in_space) -> None:
    facts = describe(sheet, actions)
    warn_of_close_call(sheet)
    facts.solved = len(actions.solved)
    list_solved(sheet, actions.solved.values(), columns)
    for key, found, is_factored in (
        ("charakteristisch", governing.characteristic, False),
        ("maßgebend", governing.design, True),
    ):
        if found:
            _list(sheet, key, sorted(found.values(), key=_order), is_factored, columns)


def list_solved(sheet: Sheet, combinations: Iterable[Combination], columns: Columns = _in_space) -> None:
    """For the result file, and for templates that print them all."""
    _list(sheet, "kombinationen", list({one.number: one for one in combinations}.values()), False, columns)


def _list(sheet: Sheet, key: str, combinations: Sequence[Combination], is_factored: bool, columns: Columns) -> None:
    loads = [columns(one.design_load if is_factored else one.representative[1]) for one in combinations]
    sheet.shown.tables[key] = table(
        labels("Nr.", (one.label if is_factored else one.number for one in combinations)),
        labels("Situation", (one.situation for one in combinations)),
        labels("Einwirkungen", (written_out(one.terms, is_factored) for one in combinations)),
        *(
            numbers(name, unit, (load[name, unit] for load in loads), 0)
            for name, unit in (loads[0] if loads else ())
            if any(load[name, unit] for load in loads)
        ),
    )


def warn_of_close_call(sheet: Sheet) -> None:
    """The earth resistance is no linear effect, so the combinations that were chosen for it may miss the worst."""
    checks = [check for check in sheet.checks if check.concerns == "querwiderstand" and "Erdwiderstand " in check.title]
    highest = max((check.utilisation.result.value for check in checks if check.utilisation), default=0)
    if sheet.shown.facts(ActionFacts).chosen_by not in (None, "alle") and _CLOSE < highest <= 1:
        message = "the earth resistance is nearly used up, and not every combination was solved"
        sheet.warn("close_call", message, "lasten", "leave more margin, or join actions that act together")


def warn_of_reversal(sheet: Sheet, actions: Actions) -> None:
    """For a model whose soil yields. Where Q turns the permanent load round, the factored difference of two effects
    stands for a load far beyond both."""
    for components in ((0, 1), (3, 4)):
        reversing, solved = 0.0, 0.0
        for one in actions.solved.values():
            permanent, total, design = (
                complex(*(load[i] for i in components)) for load in (*one.runs, one.design_load)
            )
            factor = max(one.factors.permanent.value, (one.factors.variable or ONE).value)
            solved = max(solved, abs(permanent), abs(total))
            if (permanent.conjugate() * design).real < 0:
                reversing = max(reversing, abs(design) / factor)
        if reversing > _BEYOND * solved:
            message = "the variable loads reverse the permanent one, so the design load is far beyond those solved"
            sheet.notice("reversal", message, "", "verify the design load over its factor as a variable load too")
            return
