"""The actions on a compression pile and its verification. Wolffersdorff, eq. 1 and 2."""

from ...actions.cases import GIVEN, PILE_LOADS
from ...actions.combinations import Actions, Combination
from ...actions.direct import governing_vertical, vertical, worst_vertical
from ...actions.factors import ONE, Factor, standard_factor
from ...actions.reading import check_inputs, has_cases
from ...actions.rules import Purpose, Term
from ...actions.service import service_results
from ...sheet.coverage import Demand
from ...sheet.declaration import SITUATION, Result, number
from ...sheet.sheet import Sheet
from .loads import PRESSING, axial_actions, short_case, state_force, state_in_service

FORCE = (0, 500_000)
INPUTS = (
    number("F_G,k", "kN", FORCE, "ständige Einwirkung", "permanent axial load, compression positive"),
    number("F_Q,k", "kN", FORCE, "veränderliche Einwirkung", "variable axial load"),
    PILE_LOADS,
    GIVEN,
    SITUATION,
    number("s_zul", "cm", (0.05, 30), "zulässige Setzung", "allowed settlement"),
)
RESULTS = (
    Result("R_c,k", "kN", "charakteristischer Pfahlwiderstand auf Druck", "characteristic resistance"),
    Result("R_c,d", "kN", "Bemessungswert des Pfahlwiderstands auf Druck", "design resistance"),
    Result("F_c,d", "kN", "Bemessungswert der Druckkraft", "design load"),
    Result(
        "N_max,d",
        "kN",
        "größte Längskraft",
        "for the section: each permanent action with its worse factor, and the drag of service",
    ),
    Result("N_min,d", "kN", "kleinste Längskraft", "the least design force of `lasten`"),
    Result("F_k", "kN", "Gebrauchslast", "working load, with negative skin friction"),
    *service_results(Result("F", "kN", "Druckkraft", "that load")),
)
SETTLEMENT = "Setzung (GZG)"


def is_loaded(sheet: Sheet) -> bool:
    return has_cases(sheet) or any(name in sheet for name in PRESSING)


def _drag(sheet: Sheet, name: str, factor: Factor) -> list[Term]:
    """A permanent action in every combination."""
    return [Term(short_case(sheet, name), 1, factor)] if name in sheet else []


def _state_greatest(sheet: Sheet, actions: Actions, name: str, purpose: Purpose, drag: str, meaning: str) -> None:
    def added(combination: Combination) -> list[Term]:
        return _drag(sheet, drag, standard_factor(sheet, "γ_G", combination.situation))

    def force(combination: Combination) -> float:
        return round(
            vertical(combination) + sum(term.weight * sheet.value(drag, "kN") for term in added(combination)), 6
        )

    worst = max(worst_vertical(actions, purpose, 1), key=force)
    state_force(sheet, actions, name, worst, 1, meaning, added(worst))


def verify_compression(sheet: Sheet, factor: str) -> None:
    """From R_c,k on. `factor` is the key of γ_t."""
    check_inputs(sheet, tuple(PRESSING))
    sheet.part("ultimate", "druck")
    sheet.norm(factor)
    sheet.calc("R_c,d = R_c,k / γ_t -> 0,0 kN  # Bemessungswert des Pfahlwiderstands")
    sheet.coverage.is_loaded = is_loaded(sheet)
    if not is_loaded(sheet):
        sheet.coverage.doubts["druck"] = "Einwirkungen aus dem Bauwerk sind nicht angegeben."
        if not sheet.optional("F_n,k", "kN"):
            return
    actions = axial_actions(sheet, PRESSING)
    if has_cases(sheet) and vertical(governing_vertical(actions, Purpose.DESIGN, 1)) <= 0:
        raise sheet.error(
            "no combination presses on the pile", "lasten", "`V` is positive downward; tension needs `pfahl-zug`"
        )
    _state_greatest(sheet, actions, "F_c,d", Purpose.COMPRESSION, "F_n,k", "Bemessungswert der Druckkraft")
    sheet.calc(
        f"nachweis F_c,d <= R_c,d  # Tragfähigkeit auf Druck (GEO-2, {sheet.situation}) [DIN EN 1997-1, 7.6.2.1]"
    )
    _section_forces(sheet, actions)
    sheet.standards.enter(actions.usual)


def _section_forces(sheet: Sheet, actions: Actions) -> None:
    """Each permanent action takes its worse factor, and the drag is the greater one of service."""
    drag, least = sheet.optional("F_n,k", "kN") or 0, governing_vertical(actions, Purpose.DESIGN, -1)
    sheet.coverage.drags = {round(drag, 1)}
    greatest, verified = (
        vertical(governing_vertical(actions, purpose, 1)) for purpose in (Purpose.DESIGN, Purpose.COMPRESSION)
    )
    if greatest > verified + 1e-6 or (sheet.optional("F_n,GZG", "kN") or 0) > drag:
        _state_greatest(sheet, actions, "N_max,d", Purpose.DESIGN, "F_n,GZG", "größte Längskraft, für den Querschnitt")
    else:
        sheet.let("N_max,d", sheet.scope.value("F_c,d"))
    if has_cases(sheet):
        sheet.coverage.is_lifted = vertical(governing_vertical(actions, Purpose.UPLIFT, -1)) < 0 <= vertical(least)
        state_force(sheet, actions, "N_min,d", least, 1, "kleinste Längskraft, für den Querschnitt", is_signed=True)
    diameter = max(sheet.coverage.widths, default=None)
    sheet.coverage.demands.append(Demand(diameter, sheet.value("N_max,d", "kN"), vertical(least)))


def working_load(sheet: Sheet) -> bool:
    """Defines F_k, if there are loads."""
    if is_loaded(sheet):
        state_in_service(sheet, axial_actions(sheet, PRESSING), "F", 1, _drag(sheet, "F_n,GZG", ONE))
    elif "s_zul" in sheet:
        sheet.not_made(SETTLEMENT, "Es sind keine Einwirkungen angegeben.")
    return is_loaded(sheet)
