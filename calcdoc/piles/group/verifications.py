"""The axial and service verifications of a group's piles, each for the pile and combination that govern it."""

from dataclasses import replace

import numpy as np

from ...actions.combinations import Actions
from ...actions.direct import governing_vertical, vertical
from ...actions.governing import greatest
from ...actions.reading import WITHOUT_CASES
from ...actions.rules import Purpose
from ...geotech.newton import Array
from ...ground.profile import head_depth
from ...language.steps import Step
from ...sheet.inputs import Replaced
from ...sheet.sheet import Sheet
from ...sheet.solving import solved_as
from ...sheet.tabulate import quantity
from ..axial.drag import RAKED_DRAG, WITHOUT_DRAG, note_missing_drag
from ..lateral import checks
from ..lateral.bedding import BeddingFacts
from .block import block_share
from .envelope import Design, Envelope, introduce
from .layout import Placed, Size
from .pile_types import PileType, rerun_for
from .punching import check_crust, check_soil_under_group

_COMPRESSION, _TENSION = "Tragfähigkeit auf Druck (GEO-2)", "Herausziehen (GEO-2)"


def verify_axial(
    sheet: Sheet, piles: list[Placed], types: dict[Size, PileType], found: Envelope, dragging: Array
) -> None:
    reruns = [kind.reruns["axial"] for kind in types.values() if "axial" in kind.reruns]
    sheet.coverage.drags = {round(max((rerun.optional("F_n,k", "kN") or 0 for rerun in reruns), default=0), 1)}
    if not reruns:
        sheet.part("axial")
        note_missing_drag(sheet, head_depth(sheet), max(pile.toe for pile in piles), "name an `axial` block with `z_n`")
    for name, resistance, sign, title in (("axial", "R_c,d", 1, _COMPRESSION), ("zug", "R_t,d", -1, _TENSION)):
        forces, states = sign * found.normal, ("druck",) if sign > 0 else ("zug", "aufschwimmen")
        sheet.part("axial", states[0])
        if name in sheet.given:
            sheet.coverage.suppliers.append(solved_as(sheet, name).sheet.coverage)
            sheet.coverage.kinds |= sheet.coverage.suppliers[-1].kinds
        if (forces + dragging * (sign > 0)).max() <= 1e-9 * np.abs(forces).max():
            reason = f"In keiner Kombination erhält ein Pfahl {'Druck' if sign > 0 else 'Zug'}."
            sheet.coverage.waived |= dict.fromkeys(states, reason)
            continue
        if sign < 0:
            sheet.coverage.doubts["aufschwimmen"] = (
                "Pfähle erhalten Zug; die Gruppe mit ihrem Boden ist nicht untersucht."
            )
        if name not in sheet.given:
            sheet.not_made(title, f"Ein Pfahlwiderstand auf {'Druck' if sign > 0 else 'Zug'} ist nicht angegeben.")
            continue
        reruns = [types[pile.size].reruns[name] for pile in piles]
        drag = dragging * (sign > 0)
        is_uniform = np.array([[design.combination.is_uniform] for design in found.designs])
        if sign > 0 and (forces + drag)[is_uniform[:, 0]].max() > 0:  # DIN 1054 has one factor on all permanent actions
            forces, drag = forces * is_uniform, drag * is_uniform
        capacity = np.array([rerun.value(resistance, "kN") for rerun in reruns])
        row, i = greatest((forces + drag) / np.maximum(capacity, 1e-9))
        introduce(sheet, found.designs[row], piles[i])
        sheet.state(
            "F_d", quantity(forces[row, i], "kN", 1), f"Bemessungswert der {'Druck' if sign > 0 else 'Zug'}kraft"
        )
        sheet.state(resistance, reruns[i].scope.value(resistance), "Widerstand dieses Pfahls")
        if drag[row, i]:
            sheet.state("F_n,k", reruns[i].scope.value("F_n,k"), "negative Mantelreibung")
            sheet.norm("γ_G")
        sheet.calc(
            f"nachweis F_d{' + γ_G * F_n,k' * bool(drag[row, i])} <= {resistance}  # {title[:-1]}, {sheet.situation})"
        )
        _conditions(sheet, types, name)
        if sign > 0:
            friction = reruns[i].value("R_s,k", "kN") / reruns[i].value("U", "m")
            check_soil_under_group(sheet, piles, (forces + drag) * reruns[i].value("γ_t"), friction)
            _block_in_compression(sheet, piles, reruns[i], (forces + drag)[row, i] / max(capacity[i], 1e-9))
            check_crust(sheet, piles, (forces + drag) * reruns[i].value("γ_t"), reruns)


def _conditions(sheet: Sheet, types: dict[Size, PileType], name: str) -> None:
    """The named block has printed its conditions for its own pile; those that another size does not meet count here."""
    for kind in types.values():
        rerun = kind.reruns[name]
        for check in rerun.checks:
            if not check.is_verification and not check.passed:
                sheet.remark(f"Pfahltyp {kind.number}")
                sheet.add(check)
        said = {(entry.topic, entry.details) for entry in sheet.log.entries}
        for warning in (entry for entry in rerun.log.entries if entry.topic not in ("idle", "crust")):
            if (warning.topic, warning.details) not in said:
                sheet.log.add(replace(warning, span=sheet.given.span(name), part="axial"))
        sheet.shown.notices += [topic for topic in rerun.shown.notices if topic not in sheet.shown.notices]
        if "no_drag" in rerun.shown.notices:
            sheet.coverage.doubts |= WITHOUT_DRAG
        if "raked_drag" in rerun.shown.notices:
            sheet.coverage.doubts |= RAKED_DRAG
        if {"soft_cone", "weak_cone"} & set(rerun.shown.notices):
            sheet.coverage.doubts["druck" if name == "axial" else "zug"] = "Die Sondierung widerspricht den Kennwerten."


def _block_in_compression(sheet: Sheet, piles: list[Placed], single: Sheet, utilisation: float) -> None:
    share = block_share(piles, single.value("R_s,k", "kN"), single.optional("R_b,k", "kN") or 0)
    if share < min(utilisation, 1):
        message = "the piles stand so close that they may carry less as one block than they are loaded with"
        sheet.notice("block", message, "axial", "verify the group as one block", quantity(share, "%", 0))
        sheet.coverage.doubts["druck"] = "Die Einzelpfähle sind nachgewiesen, die eng stehende Gruppe als Block nicht."


def verify_axial_movement(
    sheet: Sheet, piles: list[Placed], types: dict[Size, PileType], serving: list[Design]
) -> None:
    """The `s_zul` of the named blocks holds for the group's piles too, each taken as a single pile."""
    normal = np.array([design.characteristic.normal for design in serving])
    for name, sign, state, loads in (
        ("axial", 1, "setzung", ("F_G,k", "F_Q,k")),
        ("zug", -1, "hebung", ("F_t,G,k", "F_t,Q,k", "F_c,G,k")),
    ):
        if name not in sheet.given or "s_zul" not in solved_as(sheet, name).sheet:
            continue
        sheet.part("service", state)
        sheet.coverage.doubts[state] = "Nachgewiesen ist der einzelne Pfahl, ohne die Gruppenwirkung."
        for size, kind in types.items():
            own = [i for i, pile in enumerate(piles) if pile.size == size]
            row, i = greatest(sign * normal[:, own])
            force = quantity(max(sign * normal[row, own[i]], 0), "kN", 1)
            replaced: Replaced = {**dict.fromkeys(loads, quantity(0, "kN")), loads[0]: force, **WITHOUT_CASES}
            again = rerun_for(sheet, name, size, replaced)
            sheet.remark(
                f"Pfahl {piles[own[i]].label}, {serving[row].governs(is_factored=False)}"
                + f", Pfahltyp {kind.number}" * (len(types) > 1)
            )
            sheet.state(loads[0], force, "größte charakteristische Längskraft")
            for step in again.parts["service"]:
                if not (isinstance(step, Step) and step.name == "c_ax"):
                    sheet.add(replace(step, span=sheet.given.fence.opening))


def verify_displacement(sheet: Sheet, piles: list[Placed], serving: list[Design]) -> None:
    sheet.part("service", "verschiebung")
    moves = np.array([np.hypot(*design.characteristic.heads[:, :2].T) for design in serving])
    row, pile = greatest(moves)
    if sheet.shown.facts(BeddingFacts).from_stiffness:
        sheet.let("D", quantity(min(one.size.diameter for one in piles), "m"))
        checks.displacement_range(sheet, float(moves.max()))
    if moves.max() > 0.1 * min(one.size.length for one in piles):
        checks.flag_huge_deflection(sheet)
    if "y_zul" in sheet:
        sheet.remark(f"Pfahl {piles[pile].label}, {serving[row].governs(is_factored=False)}")
        sheet.state("y_Kopf", quantity(moves.max(), "mm", 2), "waagerechte Verschiebung des Pfahlkopfs")
        sheet.calc("nachweis y_Kopf <= y_zul  # Kopfverschiebung (GZG)")


def judge_uplift(sheet: Sheet, actions: Actions) -> None:
    """Its factors may lift a group that those of pull-out do not."""
    if "aufschwimmen" in sheet.coverage.waived and vertical(governing_vertical(actions, Purpose.UPLIFT, -1)) < 0:
        sheet.coverage.doubts["aufschwimmen"] = (
            "Mit den Beiwerten für das Aufschwimmen überwiegen die abhebenden Lasten."
        )
