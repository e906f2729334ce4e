"""The verifications of a group's piles, each for the pile and combination that govern it."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from ...geotech.group import Group
from ...geotech.lateral import first_zero, force_above
from ..lateral import bedding, checks, earth
from ..sheet import Sheet
from ..tabulate import quantity
from .envelope import Design, Envelope, greatest
from .layout import Placed, Size, head_depth
from .pile_types import PileType

_COMPRESSION, _TENSION = "Tragfähigkeit auf Druck (GEO-2)", "Herausziehen (GEO-2)"


def verify_axial(sheet: Sheet, piles: list[Placed], types: dict[Size, PileType], found: Envelope) -> None:
    sheet.part("axial")
    for name, resistance, sign, title in (("axial", "R_c,d", 1, _COMPRESSION), ("zug", "R_t,d", -1, _TENSION)):
        forces = sign * found.normal
        if forces.max() <= 1e-9 * np.abs(forces).max():
            continue
        if name not in sheet.given:
            sheet.not_made(title, f"Ein Pfahlwiderstand auf {'Druck' if sign > 0 else 'Zug'} ist nicht angegeben.")
            continue
        reruns = [types[pile.size].reruns[name] for pile in piles]
        drag = np.array([rerun.optional("F_n,k", "kN") or 0 for rerun in reruns])
        factors = np.array([sheet.norm_value("γ_G", design.combination.situation) for design in found.designs])
        capacity = np.array([rerun.value(resistance, "kN") for rerun in reruns])
        row, i = greatest((forces + factors[:, None] * drag) / np.maximum(capacity, 1e-9))
        sheet.enter(found.designs[row].combination.situation)
        sheet.remark(f"Pfahl {piles[i].label}, {found.designs[row].label}")
        sheet.state(
            "F_d", quantity(forces[row, i], "kN", 1), f"Bemessungswert der {'Druck' if sign > 0 else 'Zug'}kraft"
        )
        sheet.state(resistance, reruns[i].scope.value(resistance), "Widerstand dieses Pfahls")
        if drag[i]:
            sheet.state("F_n,k", reruns[i].scope.value("F_n,k"), "negative Mantelreibung")
            sheet.norm("γ_G")
        sheet.calc(
            f"nachweis F_d{' + γ_G * F_n,k' * bool(drag[i])} <= {resistance}  # {title[:-1]}, {sheet.situation})"
        )
        _conditions(sheet, types, name)


def _conditions(sheet: Sheet, types: dict[Size, PileType], name: str) -> None:
    """The named block has printed its conditions for its own pile; those that another size does not meet count here."""
    for kind in types.values():
        rerun = kind.reruns[name]
        for check in rerun.checks:
            if not check.is_verification and not check.passed:
                sheet.remark(f"Pfahltyp {kind.number}")
                sheet.add(check)
        if rerun.notices:
            sheet.notice(
                "rerun",
                f"for pile type {kind.number}, that block is used outside its range",
                name,
                "run it for that size",
            )


@dataclass(frozen=True)
class _Support:
    design: Design
    pile: int
    pivot: float
    parts: tuple[float, float]


def verify_soil(sheet: Sheet, piles: list[Placed], group: Group, designs: list[Design], capped: bool) -> None:
    top, toe = max(head_depth(sheet), 0), max(pile.toe for pile in piles)
    if bedding.lacks_strength(sheet, top, toe):
        for key, title in (("pressure", checks.PRESSURE), ("support", earth.SUPPORT.format(sheet.situation))):
            sheet.part(key)
            sheet.not_made(title, checks.NO_STRENGTH)
        return
    depths, owner = group.depths.ravel(), np.repeat(group.owner, 5)
    embedded = np.repeat(group.depths.mean(axis=1) > top, 5)
    limits = checks.plane_limits(sheet, depths, top, toe)
    diameters = np.array([pile.size.diameter for pile in piles])[owner]
    pressures = [np.hypot(*design.states[1].reaction) / diameters * embedded for design in designs]
    ranked = [checks.worst_pressure(pressure, limits) for pressure in pressures]
    row = max(range(len(designs)), key=lambda row: ranked[row][0])
    place = ranked[row][1]
    sheet.part("pressure")
    sheet.remark(f"Pfahl {piles[owner[place]].label}, Kombination {designs[row].combination.number}")
    checks.verify_pressure(sheet, max(depths[place], top), pressures[row][place], limits[place], capped)
    _verify_support(sheet, piles, _supports(group, designs, embedded), top)


def _supports(group: Group, designs: list[Design], embedded: NDArray[np.bool_]) -> list[_Support]:
    """Each pile is looked at in the direction in which its top moves."""
    found = []
    for pile in range(len(group.piles)):
        own = np.arange(group.depths.size)[group.samples_of(pile)][embedded[group.samples_of(pile)]]
        depths = group.depths.ravel()[own]
        for design in designs:
            y = design.states[1].y[:, own]
            if size := np.hypot(*y[:, 0]):
                direction = y[:, 0] / size
                pivot = max(first_zero(depths, direction @ y), depths[0] + 0.001)
                forces = [
                    force_above(depths, direction @ state.reaction[:, own], pivot) / group.axes[pile, 2, 2]
                    for state in design.states
                ]
                found.append(_Support(design, pile, pivot, (forces[0], forces[1])))
    return found


def _verify_support(sheet: Sheet, piles: list[Placed], supports: list[_Support], top: float) -> None:
    """Each pile may count on the soil up to its nearest neighbour. The resistance is tabulated to find what governs."""
    sheet.part("support")
    if not supports:
        return
    x, y = np.array([(pile.x, pile.y) for pile in piles]).T
    apart = np.hypot(x[:, None] - x, y[:, None] - y) + np.diag(np.full(len(piles), np.inf))
    widths = [
        (pile.size.diameter, round(float(spacing), 3)) for pile, spacing in zip(piles, apart.min(axis=1), strict=True)
    ]

    def with_widths(on: Sheet, pile: int) -> Sheet:
        on.state("D", quantity(widths[pile][0], "m"), "Pfahldurchmesser")
        if len(piles) > 1:
            on.state("a", quantity(widths[pile][1], "m"), "Abstand zum nächsten Pfahl")
        return on

    ranks = np.zeros(len(supports))
    for width in set(widths):
        rows = [i for i, support in enumerate(supports) if widths[support.pile] == width]
        pivots = np.array([supports[i].pivot for i in rows])
        if rows:
            grid = top + np.geomspace(pivots.min() - top, pivots.max() - top + 1e-9, 7)
            trials = [with_widths(sheet.trial({}), widths.index(width)) for _ in grid]
            for trial, pivot in zip(trials, grid, strict=True):
                checks.verify_support(trial, top, supports[0].design.factors, float(pivot), (1.0, 1.0))
            sizes = np.log([max(trial.value("E_ph,k", "kN"), 1e-9) for trial in trials])
            ranks[rows] = np.exp(-np.interp(np.log(pivots - top), np.log(grid - top), sizes))
    loads = [
        abs(one.design.mix(*np.array(one.parts))) * sheet.norm_value("γ_R,e", one.design.combination.situation)
        for one in supports
    ]
    worst = supports[greatest((ranks * loads)[:, None])[0]]
    sheet.enter(worst.design.combination.situation)
    sheet.remark(f"Pfahl {piles[worst.pile].label}, {worst.design.label}")
    checks.verify_support(with_widths(sheet, worst.pile), top, worst.design.factors, worst.pivot, worst.parts)


def verify_displacement(sheet: Sheet, piles: list[Placed], designs: list[Design], situation: str) -> None:
    """In the block's own design situation only: an accident is no state of service."""
    sheet.part("service")
    serving = [design for design in designs if design.combination.situation == situation] or designs
    moves = np.array([np.hypot(*design.states[1].heads[:, :2].T) for design in serving])
    row, pile = greatest(moves)
    if sheet.facts.get("from_stiffness"):
        sheet.let("D", quantity(min(one.size.diameter for one in piles), "m"))
        checks.displacement_range(sheet, float(moves.max()))
    if moves.max() > 0.1 * min(one.size.length for one in piles):
        sheet.notice(
            "huge", "the deflection is too large for the theory of beams", hint="check the loads and their units"
        )
    if "y_zul" in sheet:
        sheet.remark(f"Pfahl {piles[pile].label}, Kombination {serving[row].combination.number}")
        sheet.state("y_Kopf", quantity(moves.max(), "mm", 2), "waagerechte Verschiebung des Pfahlkopfs")
        sheet.calc("nachweis y_Kopf <= y_zul  # Kopfverschiebung (GZG)")
