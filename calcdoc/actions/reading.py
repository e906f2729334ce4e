"""The actions of a block, from its tables."""

from collections.abc import Sequence

from ..geotech.standards import VALUES
from ..sheet.rules import refuse
from ..sheet.sheet import Sheet
from .cases import PERMANENT, USUAL, LoadCase, read_cases
from .combinations import Actions
from .given import read_given
from .rules import situations_of

WITHOUT_CASES = {"lasten": "", "kombinationen": ""}  # for a rerun that gives the loads in their short form


def has_cases(sheet: Sheet) -> bool:
    return "lasten" in sheet.given.blocks


def check_inputs(sheet: Sheet, short_form: tuple[str, ...]) -> None:
    if has_cases(sheet):
        refuse(sheet, short_form, "beside `lasten`")
    elif "kombinationen" in sheet.given.blocks:
        refuse(sheet, ("kombinationen",), "without `lasten`")


def read_actions(sheet: Sheet, added: Sequence[LoadCase] = (), at_rest: tuple[float, float] = (0, 0)) -> Actions:
    """`added` are load cases that the block has calculated."""
    cases = [*read_cases(sheet), *added]
    sheet.coverage.loadings = {frozenset((case.kind, case.load) for case in cases)}
    _warn_of_lowered_factors(sheet, cases)
    if idle := next((case for case in cases if case.origin and case.kind != PERMANENT), None):
        message = "`Ursprung` has no effect on an action that is not permanent"
        sheet.warn("idle", message, idle.span, "leave this cell empty", "Ursprung")
    if low := next((case for case in cases if (case.upper or 1) < 1), None):
        sheet.warn("low_factor", "this `γ_sup` is below 1", low.span, "a reduction belongs in `ψ_0`", low.name)
    if high := next((case for case in cases if (case.lower or 1) > 1), None):
        sheet.warn("high_factor", "this `γ_inf` is above 1", high.span, "it holds where the load helps", high.name)
    if "kombinationen" in sheet.given.blocks:
        return Actions(sheet, cases, read_given(sheet, cases), at_rest)
    permanent = [case for case in cases if case.kind == PERMANENT]
    for situation in situations_of(cases, sheet.situation):
        if permanent and all(case.situation not in ("", situation) for case in permanent):
            message, hint = f"no permanent action acts in {situation}", "leave `Situation` empty where it always acts"
            sheet.warn("weightless", message, permanent[0].span, hint, situation)
    if USUAL not in situations_of(cases, sheet.situation):
        for case in (case for case in cases if case.upper or case.lower):
            message = f"own factors hold in BS-P, which `{sheet.name or sheet.block.name}` does not examine"
            sheet.warn("idle_factor", message, case.span, "leave these cells empty", case.name)
    return Actions(sheet, cases, at_rest=at_rest)


def _warn_of_lowered_factors(sheet: Sheet, cases: Sequence[LoadCase]) -> None:
    """A replaced factor holds in every situation, also in one that asks for more than the block's own."""
    for situation in situations_of(cases, sheet.situation)[1:]:
        for key in (key for key in ("γ_G", "γ_Q", "γ_R,e") if key in sheet.block.norms):
            own, usual, asked = sheet.norm_value(key, situation), *map(VALUES[key].value, (sheet.situation, situation))
            if own < asked and usual < asked:
                message = f"the replaced `{key}` also holds in {situation}, whose own factor is greater"
                sheet.warn(
                    "lowered_factor", message, "lasten", "verify that situation in a block of its own", key, situation
                )
