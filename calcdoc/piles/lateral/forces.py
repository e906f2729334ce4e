"""The section forces of a laterally loaded pile, for its design and in service."""

from collections.abc import Callable

import numpy as np

from ...actions.combinations import Actions
from ...actions.direct import governing_vertical, vertical, worst_vertical
from ...actions.factors import design_value
from ...actions.governing import greatest
from ...actions.listing import Governing, written_out
from ...actions.reading import has_cases
from ...actions.rules import Purpose
from ...actions.service import SUBSCRIPTS, service_purposes
from ...geotech.lateral import Deflection
from ...sheet.coverage import Demand
from ...sheet.references import named_table
from ...sheet.sheet import Sheet
from ...sheet.tabulate import quantity
from ...sheet.worksheet import literally
from ..section.forces import DesignForces, DesignPoint, where_shed
from .loads import Case, Loading
from .support import axial_range

_AT_HEAD: dict[str, tuple[Callable[[Deflection], float], str, int]] = {
    "y_Kopf": (lambda state: float(state.y[0]), "m", 2),
    "y_0": (lambda state: float(np.interp(0, state.depth, state.y)), "m", 2),
    "ψ_Kopf": (lambda state: state.head_rotation, "rad", 3),
    "M_Kopf,k": (lambda state: float(state.moment[0]), "kNm", 1),
}


def design_forces(sheet: Sheet, actions: Actions, cases: list[Case], governing: Governing) -> DesignForces:
    sheet.part("design")
    depths, peaks, diameter = cases[0].states[0].depth, [], sheet.value("D", "m")
    for name, stem, unit, effect in (("M_max,d", "M_z", "kNm", "moment"), ("V_max,d", "V_z", "kN", "shear")):
        sizes = np.abs(
            [case.combination.factors.apply(*(getattr(state, effect) for state in case.states)) for case in cases]
        )
        row, index = greatest(sizes)
        case, place = cases[row], quantity(depths[index], "m", 2)
        governing.note(case.combination)
        sheet.standards.enter(case.combination.situation)
        sheet.remark(
            f"{'Moment' if unit == 'kNm' else 'Querkraft'} in {place} Tiefe" + f", {case.label}" * bool(case.label)
        )
        permanent, total = (float(getattr(state, effect)[index]) for state in case.states)
        design_value(sheet, name, stem, unit, case.combination.factors, (permanent, total))
        peaks.append(sizes.max(axis=1).tolist())
    if actions.is_pressed:
        points = _with_axial_force(sheet, cases, peaks[1], governing)
        # The inputs `N` and `V_k` may tell of forces that the load cases do not have.
        most, least = (sheet.value(name, "kN") for name in ("N_max,d", "N_min,d"))
        beyond = [n for n in axial_range(sheet) if n and not min(least, 0) - 0.05 <= n <= most + 0.05]
        points += _paired(cases, "eingegebene Längskraft", beyond, max(peaks[1]), diameter)
        sheet.coverage.demands.append(Demand(diameter, max([most, *beyond]), min([least, *beyond]), is_whole=True))
    else:
        forces, normals = (max(peaks[0]), max(peaks[1])), axial_range(sheet)
        if has_cases(sheet) and named_table(sheet, "lasten").get("V"):  # typed as nought
            normals = normals[0], min(normals[1] or 0, 0)
        typed = sorted({n for n in normals if n is not None} or {0.0})
        points = _paired(cases, "größtes Moment und größte Querkraft", typed, forces[1], diameter)
        sheet.coverage.demands.append(Demand(diameter, *normals, *forces))
    sheet.standards.enter(actions.usual)
    return DesignForces(tuple((diameter, point) for point in points))


def _with_axial_force(sheet: Sheet, cases: list[Case], shears: list[float], governing: Governing) -> list[DesignPoint]:
    for name, pick in (("N_max,d", max), ("N_min,d", min)):
        case = pick(cases, key=lambda case: round(vertical(case.combination), 6))
        governing.note(case.combination)
        sheet.found(name, vertical(case.combination), 1, about=f"{sheet.block.declared(name).meaning}; {case.label}")
    points = []
    for case, shear in zip(cases, shears, strict=True):
        label = f"{case.label}: {literally(written_out(case.combination.terms, True))}"
        points += _paired([case], label, [vertical(case.combination)], shear, sheet.value("D", "m"))
    return points


def _paired(cases: list[Case], label: str, normals: list[float], shear: float, diameter: float) -> list[DesignPoint]:
    """The greatest moment of these cases with each axial force, at the head and as the shaft sheds it."""
    depths, points = cases[0].states[0].depth, []
    shares = np.maximum(depths - max(depths[0], 0), 0) / (depths[-1] - max(depths[0], 0))
    along = np.abs([case.combination.factors.apply(*(state.moment for state in case.states)) for case in cases]).max(
        axis=0
    )
    for normal in normals:
        points.append(DesignPoint(label, normal, float(along.max()), shear))
        if below := where_shed(along, shares, normal, diameter):
            points.append(DesignPoint(f"{label}; Längskraft in der Tiefe", *below, shear))
    return points


def least_vertical_load(sheet: Sheet, actions: Actions) -> None:
    """What the load cases leave to hold the pile down against wall friction, if that is less than the input."""
    if actions.is_pressed and sheet.optional("δ_p", "°"):
        least = min(vertical(one) for one in worst_vertical(actions, Purpose.CHARACTERISTIC, -1))
        if "V_k" not in sheet or least < sheet.value("V_k", "kN"):
            sheet.part("loads")
            if "V_k" in sheet:
                sheet.warn("idle", "`V_k` has no effect: the load cases press less", "V_k", "remove this line", "V_k")
            sheet.state("V_k", quantity(least, "kN", 1), "kleinste Auflast der Lastfälle")


def greatest_at_head(sheet: Sheet, cases: list[Case], governing: Governing) -> None:
    """Where another combination gives more than the one that is shown."""
    for name, (effect, in_unit, decimals) in _AT_HEAD.items():
        case = max(cases, key=lambda case: abs(effect(case.characteristic)))
        if (
            name in sheet
            and abs(value := effect(case.characteristic)) > (1 + 1e-9) * abs(sheet.value(name, in_unit)) + 1e-12
        ):
            sheet.part("envelope")
            about = "nur ständige Lasten"
            if has_cases(sheet):
                governing.note(case.combination, is_factored=False)
                about = literally(f"Kombination {case.combination.number}")
            sheet.found(name, value, decimals, in_unit, f"{sheet.block.declared(name).meaning}; {about}")


def forces_in_service(sheet: Sheet, loading: Loading) -> None:
    for purpose in service_purposes(sheet):
        sheet.part("frequent")
        found, subscript = loading.in_service(purpose), SUBSCRIPTS[purpose]
        for name, sign in (("N_max", 1), ("N_min", -1)) if loading.actions.is_pressed else ():
            sheet.found(f"{name},{subscript}", vertical(governing_vertical(loading.actions, purpose, sign)), 1)
        sheet.found(f"M_max,{subscript}", max(np.abs(state.moment).max() for _, state in found), 1)
        sheet.found(f"y_Kopf,{subscript}", max((state.y[0] for _, state in found), key=abs), 2)
