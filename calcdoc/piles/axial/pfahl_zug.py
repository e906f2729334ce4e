"""`pfahl-zug`: pull-out of a tension pile, and uplift of its group with the soil that hangs on it. DIN 1054."""

from ...actions.cases import GIVEN, PILE_LOADS
from ...actions.direct import governing_vertical, vertical
from ...actions.reading import check_inputs, has_cases
from ...actions.rules import Purpose
from ...actions.service import service_results
from ...ground.profile import need_ground
from ...language.numbers import order
from ...sheet import search
from ...sheet.coverage import Demand
from ...sheet.declaration import SITUATION, TITLE, Result, integer, number
from ...sheet.rules import require
from ...sheet.sheet import Sheet
from ...sheet.solving import Block
from . import conditions, pile, settlement, shaft
from .compression import FORCE
from .drawing import axial_pile
from .loads import PULLING, axial_actions, state_force, state_in_service
from .uplift import is_pulled, pull_out_factor, verify_uplift

_HEAVE = "Hebung (GZG)"


def _run(sheet: Sheet) -> None:
    pile.check_section(sheet)
    check_inputs(sheet, tuple(PULLING))
    if "l_a" in sheet or "l_b" in sheet or (sheet.optional("n") or 1) > 1:
        require(sheet, ("n", "l_a", "l_b"), "for the uplift of the group")
        width = pile.width_of(sheet)
        for name in ("l_a", "l_b"):
            if order(sheet.value(name, "m"), width) < 0:
                raise sheet.error("the piles would overlap", name, "the spacing counts from axis to axis")
    if "L" not in sheet:
        if not is_pulled(sheet):
            raise sheet.error("a sought length needs a load", "L", "add `F_t,G,k` and `F_t,Q,k`")
        ground = need_ground(sheet)
        ends = [*ground.boundaries, *(ground.sounded or ())[1:]]
        search.find_length(sheet, _verify, pile.lengths_to(sheet, ends))
    _verify(sheet)


def _verify(sheet: Sheet) -> None:
    placed = pile.place_pile(sheet)
    stretches = shaft.shaft_resistance(sheet, placed, placed.head, placed.toe)
    sheet.part("conditions", "zug")
    conditions.diameter_range(sheet, placed)
    conditions.shaft_embedment(sheet, stretches, "t_min,Zug")
    conditions.typed_against_sounding(sheet, stretches, ("zug", "hebung"))
    sheet.shown.figures["pfahl"] = axial_pile(sheet, placed, stretches, [], pulled=True)
    _pull_out(sheet, placed)
    verify_uplift(sheet, placed, stretches)
    sheet.part("service", "hebung")
    if has_cases(sheet) or ("s_zul" in sheet and is_pulled(sheet)):
        state_in_service(sheet, axial_actions(sheet, PULLING), "F_t", -1)
    if "s_zul" in sheet:
        _heave(sheet, placed)


def _pull_out(sheet: Sheet, placed: pile.Pile) -> None:
    sheet.part("ultimate", "zug")
    sheet.norm("γ_s,t", *([] if placed.kind.has_base else ["η_M"]))
    sheet.calc(f"R_t,d = R_s,k / {pull_out_factor(placed)} -> 0,0 kN  # Bemessungswert des Herausziehwiderstands")
    sheet.coverage.is_loaded = is_pulled(sheet)
    if not is_pulled(sheet):
        sheet.coverage.doubts["zug"] = "Zugkräfte sind nicht angegeben."
        return
    sheet.norm("Herausziehen")
    actions = axial_actions(sheet, PULLING)
    pulling, pressing = (governing_vertical(actions, Purpose.DESIGN, sign) for sign in (-1, 1))
    if has_cases(sheet) and all(term.share * term.case.load[2] >= 0 for term in pulling.terms):
        raise sheet.error(
            "no load case pulls on the pile", "lasten", "`V` is positive downward, so tension is negative"
        )
    state_force(sheet, actions, "F_t,d", pulling, -1, "Bemessungswert der Zugkraft")
    sheet.calc(f"nachweis F_t,d <= R_t,d  # Herausziehen (GEO-2, {sheet.situation}) [DIN EN 1997-1, 7.6.3.1]")
    sheet.standards.enter(actions.usual)
    greatest = vertical(pressing) if vertical(pressing) > 0 else None
    sheet.coverage.demands.append(Demand(pile.width_of(sheet), greatest, -sheet.value("F_t,d", "kN")))


def _heave(sheet: Sheet, placed: pile.Pile) -> None:
    if not is_pulled(sheet):
        sheet.not_made(_HEAVE, "Es sind keine Einwirkungen angegeben.")
        return
    if not placed.kind.is_bored:
        sheet.not_made(_HEAVE, "Die Erfahrungswerte ergeben nur für Bohrpfähle eine Widerstands-Hebungs-Linie.")
        return
    settlement.shaft_limit(sheet, "R_s,k")
    sheet.norm("η_Hebung")
    if sheet.value("F_t,k", "kN") >= sheet.value("R_s,k", "kN"):
        sheet.calc(f"nachweis F_t,k < R_s,k  # {_HEAVE}")
        return
    sheet.calc(f"""
        s_k = F_t,k / R_s,k * η_Hebung * s_sg -> 0,00 cm  # Hebung unter Gebrauchslast
        nachweis s_k <= s_zul  # {_HEAVE}""")


BLOCK = Block(
    "pfahl-zug",
    "A tension pile: pull-out, uplift of the group with the soil that hangs on it, heave, or the length it needs.",
    _run,
    inputs=(
        *pile.INPUTS,
        number("F_t,G,k", "kN", FORCE, "ständige Zugkraft je Pfahl", "permanent tension on one pile, such as buoyancy"),
        number("F_t,Q,k", "kN", FORCE, "veränderliche Zugkraft je Pfahl", "variable tension on one pile"),
        number("F_c,G,k", "kN", FORCE, "ständige Druckkraft je Pfahl", "permanent compression that acts with them"),
        PILE_LOADS,
        GIVEN,
        SITUATION,
        number("s_zul", "cm", (0.05, 30), "zulässige Hebung", "allowed heave"),
        integer("n", (1, 10_000), "Zahl der Pfähle", "piles in the group; 1 for a single pile"),
        number("l_a", "m", (0.1, 50), "Pfahlabstand längs", "spacing in one direction"),
        number("l_b", "m", (0.1, 50), "Pfahlabstand quer", "spacing in the other"),
        TITLE,
    ),
    results=(
        *search.RESULTS,
        *pile.RESULTS,
        *shaft.RESULTS,
        Result("R_t,d", "kN", "Bemessungswert des Herausziehwiderstands", "design resistance of one pile"),
        Result("F_t,d", "kN", "Bemessungswert der Zugkraft", "design tension"),
        Result(
            "G_E,k",
            "kN",
            "Gewicht des angehängten Bodens",
            "weight of the soil that hangs on the group, or on a single pile",
        ),
        Result("V_dst,d", "kN", "abhebende Einwirkungen", "destabilising design action"),
        Result("G_stb,d", "kN", "haltende Einwirkungen", "stabilising design action"),
        Result("F_t,k", "kN", "Zugkraft im Gebrauchszustand", "working tension"),
        *service_results(Result("F_t", "kN", "Zugkraft", "that tension")),
        Result("s_k", "cm", "Hebung unter Gebrauchslast", "heave under the working load"),
    ),
    norms=(
        *("γ_G", "γ_Q", "γ_G,inf", "γ_G,dst", "γ_Q,dst", "γ_G,stb", "γ_s,t", "η_M", "η_z", "η_Hebung", "s_sg,max"),
        "t_min,Zug",
        *pile.NORMS,
    ),
)
