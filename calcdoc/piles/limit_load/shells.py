"""The steps of `schalenmodell`. Mörchen, chapters 8 to 10."""

from dataclasses import dataclass

import numpy as np

from ...drawing.charts import DepthPanels, FigureData, Panel, trace
from ...geotech.newton import Array
from ...geotech.shells import Shells
from ...language.numbers import order
from ...sheet import effort
from ...sheet.printout import Facts
from ...sheet.sheet import Sheet
from ...sheet.tabulate import numbers, quantity, table

_MODEL_PILE = 0.1  # m; a wider pile is taken to be a real one
_COEFFICIENTS = {
    "aktiv": ("tan(45° - φ / 2)^2", "aktiv"),
    "ruhe": ("1 - sin(φ)", "Ruhedruck"),
    "passiv": ("tan(45° + φ / 2)^2", "passiv"),
}


@dataclass(frozen=True)
class ShellSection(FigureData):
    """Some boundaries, each as depths and radii in m."""

    diameter: float
    length: float
    height: float
    boundaries: tuple[tuple[tuple[float, ...], tuple[float, ...]], ...]


@dataclass
class _ShellFacts(Facts):
    unloaded: int | None = None  # slices without an edge load


def run(sheet: Sheet) -> None:
    _geometry(sheet)
    shells = _shells(sheet, "d")
    sheet.part("load")
    if "κ" not in sheet:
        found = shells.coefficient_for(sheet.value("Q_g", "kN"))
        if found is None:
            raise sheet.error("no κ gives this load", "Q_g", "check its unit against the pile's size")
        sheet.found("κ", found / sheet.value("k_r"), about="Mobilisierungsfaktor, der die gemessene Grenzlast ergibt")
    loads = shells.edge_loads(sheet.value("κ") * sheet.value("k_r"))
    shaft, whole = (shells.load_above(loads, sheet.value(name, "m")) for name in ("l", "h"))
    sheet.found("Q_s", shaft, about="Randlasten längs des Mantels")
    sheet.found("Q_b", whole - shaft, about="Randlasten längs der Verlängerung")
    sheet.calc(f"{'Q_Summe' if 'Q_g' in sheet else 'Q_g'} = Q_s + Q_b -> kN  # Grenzlast [Mörchen, Gl. 8-26]")
    sheet.shown.facts(_ShellFacts).unloaded = int((loads == 0).sum())
    _flag_limits(sheet)
    _illustrate(sheet, shells, loads)
    if "a" in sheet:
        _group(sheet, shells, loads)


def _geometry(sheet: Sheet) -> None:
    sheet.part("geometry")
    if "δ" not in sheet:
        sheet.calc("δ = φ  # Neigung der Schalen am rauen Pfahl")
    if "m" not in sheet:
        sheet.calc("m = 1 + 0,2 * l / d  # Ordnung der Parabeln [Mörchen, Gl. 9-1]")
    for name, meaning in (("k_R", "Beiwert der Ringkraft"), ("k_r", "Beiwert der Stützung")):
        if name not in sheet:
            formula, state = _COEFFICIENTS[sheet.given.words[name]]
            sheet.calc(f"{name} = {formula}  # {meaning}, {state}")
    sheet.calc("""
        h = l + f * d -> m             # rechnerische Pfahllänge
        A = h / (m * tan(δ)) -> m      # Öffnungsweite der Mantelschale [Mörchen, Gl. 8-10]
        a_grenz = 2 * A + d -> m       # Achsabstand ohne Beeinflussung [Mörchen, 10.2]""")


def _shells(sheet: Sheet, diameter: str) -> Shells:
    sheet.log.work.spend(effort.SHELL_PAIR * sheet.value("n") ** 2)
    sizes = sheet.value("h", "m"), sheet.value(diameter, "m"), sheet.value("m"), sheet.value("δ", "°")
    return Shells(*sizes, sheet.value("γ", "kN/m³"), sheet.value("k_R"), round(sheet.value("n")))


def _flag_limits(sheet: Sheet) -> None:
    if sheet.optional("Q_g", "kN") == 0:
        sheet.notice("no_load", "with these inputs the shells carry nothing", "", "check `m` and `k_R`")
    if order(sheet.value("l", "m"), 4 * sheet.value("d", "m")) <= 0:
        sheet.notice("squat", "the shell model does not fit a pile with l/d of 4 or less", "l", "its base carries most")
    if "f" not in sheet.given.spans and sheet.value("d", "m") > _MODEL_PILE:
        message = "the default f = 5 is that of Mörchen's model piles"
        sheet.notice("model_extension", message, "d", "for real piles she takes `f = 3`; κ belongs to one f")
    if sheet.value("n") < 120:
        sheet.notice("coarse", "with fewer than 120 shells the result depends on their number", "n", "take 150")
    passive = np.tan(np.radians(45 + sheet.value("φ", "°") / 2)) ** 2
    if order(sheet.value("κ") * sheet.value("k_r"), passive) > 0:
        sheet.notice(
            "beyond_passive", "the shells need more support than the passive pressure", hint="that cannot be physical"
        )


def _illustrate(sheet: Sheet, shells: Shells, loads: Array) -> None:
    count, depth = shells.count, shells.depth
    starts = np.linspace(0, count, 10, endpoint=False).astype(int)
    lines = tuple((tuple(depth[i:].tolist()), tuple(shells.boundaries[i, i:].tolist())) for i in starts)
    sheet.shown.figures["schalen"] = ShellSection(shells.diameter, sheet.value("l", "m"), shells.height, lines)
    inner = round(sheet.optional("schale") or count // 2)
    if inner > count:
        raise sheet.error(f"there are only {count} shells", "schale", "shell 1 is the outermost")
    panels = [Panel("RL", "kN/m", (trace((depth[:-1] + depth[1:]) / 2, loads),), "Randlast")]
    for shell, title in ((1, "Mantelschale"), (inner, f"Schale {inner}")):
        forces = shells.meridian(loads, shell)
        traces = (
            trace(forces.depth, forces.weight + forces.overburden + forces.edge_load, label="gesamt"),
            trace(forces.depth, forces.edge_load, role="second", label="aus Randlast"),
            trace(forces.depth, forces.weight, role="bound", label="aus Eigengewicht"),
        )
        panels.append(Panel("n_α", "kN/m", traces, title))
    sheet.shown.figures["kräfte"] = DepthPanels(None, tuple(panels))
    ends = np.linspace(0, shells.height, 11)[1:]
    sheet.shown.tables["randlasten"] = table(
        numbers("t", "m", ends, 3, "Tiefe unter Gelände"),
        numbers("x_0", "m", np.interp(ends, depth, shells.boundaries[0]), 3, "Radius des Schalenpakets"),
        numbers("Q", "kN", (shells.load_above(loads, end) for end in ends), 3, "bis zu dieser Tiefe abgegebene Last"),
    )


def _group(sheet: Sheet, shells: Shells, loads: Array) -> None:
    """Single piles down to where their outer shells meet, and one substitute pile below. Mörchen, 10.4.

    She does not say how that is calculated. We give it the single pile's h, m and κ, and count its edge loads below.
    """
    count = int(sheet.given.words["gruppe"])
    if order(sheet.value("a", "m"), shells.diameter) < 0:
        raise sheet.error("the piles would overlap", "a", "the spacing counts from axis to axis")
    sheet.part("group")
    if sheet.value("a", "m") >= sheet.value("a_grenz", "m"):
        sheet.calc(f"Q_Gruppe = {count} * Q_g -> kN  # die Schalen berühren sich nicht")
    else:
        sheet.calc(f"""
            t_S = h * (1 - (1 - (a - d) / (2 * A))^(1 / m)) -> m   # Tiefe, ab der sich die Schalen schneiden
            d_E = {"d + a * sqrt(2)" if count == 4 else "d + 2 * a"} -> m  # Ersatzpfahl [Mörchen, 10.4]""")
        meeting, substitute = sheet.value("t_S", "m"), _shells(sheet, "d_E")
        below = substitute.edge_loads(sheet.value("κ") * sheet.value("k_r"))
        lower = substitute.load_above(below, shells.height) - substitute.load_above(below, meeting)
        sheet.state("Q_o", quantity(shells.load_above(loads, meeting), "kN"), "Last eines Pfahls über dieser Tiefe")
        sheet.state("Q_E", quantity(lower, "kN"), "Last des Ersatzpfahls darunter")
        sheet.calc(f"Q_Gruppe = {count} * Q_o + Q_E -> kN  # Grenzlast der Gruppe")
    if sheet.value("Q_g", "kN"):
        sheet.calc(f"η_G = Q_Gruppe / ({count} * Q_g)  # Gruppeneffektivität")
        if sheet.value("η_G") > 1.03:
            sheet.notice("over_sum", "the group comes out stronger than its piles together", "gruppe", "take their sum")
