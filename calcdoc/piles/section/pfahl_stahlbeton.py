"""`pfahl-stahlbeton`: the round section of a bored pile to DIN EN 1992-1-1. Its steps are in `concrete.py`."""

import math
from dataclasses import dataclass, replace

from ...language.diagnostics import CaseError
from ...language.scope import Namespace
from ...language.steps import Step
from ...language.syntax import owners_in
from ...sheet.coverage import Section
from ...sheet.declaration import TABLE_FILE, TITLE, Field, Result, integer, number, reference
from ...sheet.printout import Facts
from ...sheet.rules import refuse, require
from ...sheet.sheet import Sheet
from ...sheet.solving import Block, Solved, handed_over, solved_as
from ...sheet.tabulate import in_kn_and_m, quantity
from .forces import DesignForces, DesignPoint

_MODULUS, _CRACKED = 3e7, 0.15  # kN/m² of usual concrete, and the share of its stiffness that cracks leave at least
_BUILD = ("f_ck", "n", "d_s", "d_1", "d_w", "s_w")
_FORCES = (
    number(
        "N_Ed", "kN", (-5e5, 5e5), "Bemessungswert der Längskraft", "axial force, compression positive; 0 if left out"
    ),
    number("M_Ed", "kNm", (-2e6, 2e6), "Bemessungswert des Moments", "bending moment"),
    number("V_Ed", "kN", (-2e5, 2e5), "Bemessungswert der Querkraft", "shear force"),
)


@dataclass
class _SectionFacts(Facts):
    other_piles: bool | None = None  # the named block has piles of another diameter too


def _points(sheet: Sheet) -> list[DesignPoint]:
    given, names = sheet.given, tuple(spec.name for spec in _FORCES)
    if "schnittgrößen" in given:
        refuse(sheet, (*names, "datei"), "beside `schnittgrößen`")
        if given.table:
            raise CaseError("the section forces are given twice", given.table.columns[0].span, "remove the table")
        return _from_block(sheet)
    if not given.table:
        values = [in_kn_and_m(sheet.scope.value(name)) if name in given else 0.0 for name in names]
        return [DesignPoint("", *values)]
    refuse(sheet, names, "beside a table of section forces")
    count = len(given.table)
    columns = [given.column(spec.name, spec.unit) if given.table.get(spec.name) else [0.0] * count for spec in _FORCES]
    labels = [cell.text or f"Zeile {i}" for i, cell in enumerate(given.cells("Lastfall"), 1)]
    return [DesignPoint(*row) for row in zip(labels, *columns, strict=True)]


def _from_block(sheet: Sheet) -> list[DesignPoint]:
    """There are none if that block found no equilibrium."""
    source, forces = solved_as(sheet, "schnittgrößen"), handed_over(sheet, "schnittgrößen", DesignForces)
    if forces is None and source.sheet.shortfall:
        return []
    if forces is None:
        raise sheet.error("that block gives no section forces here", "schnittgrößen", source.absent("M_max,d"))
    diameter = sheet.value("D", "m")
    points = [point for own, point in forces.points if own is None or abs(own - diameter) < 1e-6]
    if not points:
        raise sheet.error("that block has no pile of this diameter", "D", "give the diameter of its piles")
    share = (source.sheet.optional("EI", "kNm²") or math.inf) / (_MODULUS * math.pi * diameter**4 / 64)
    if share < _CRACKED:
        message = "these forces were found with far less stiffness than even the cracked section has"
        sheet.notice("soft_pile", message, "schnittgrößen", "check `EI` or `E` there", quantity(share, "%", 0))
    sheet.shown.facts(_SectionFacts).other_piles = len(points) < len(forces.points)
    return points


def _note_coverage(sheet: Sheet, points: list[DesignPoint]) -> None:
    """The section belongs to the piles whose results its forces name."""
    given, diameter = sheet.given, sheet.value("D", "m")
    if "schnittgrößen" in given:
        sources: list[Namespace | None] = [given.blocks["schnittgrößen"]]
    else:
        forces = {spec.name for spec in _FORCES}
        trees = [row.tree for row in given.rows if isinstance(row, Step) and row.name in forces]
        trees += [
            cell.tree for column in (given.table.columns if given.table else ()) for cell in column.cells if cell.tree
        ]
        sources = [sheet.context.outer.blocks.get(owner) for tree in trees for owner in owners_in(tree)]
    build = tuple(in_kn_and_m(given.numbers[name]) if name in given else None for name in _BUILD)
    loads = tuple((point.normal, point.moment, point.shear) for point in points)
    sheet.coverage.section = Section(diameter, build, loads, "schnittgrößen" in given)
    sheet.coverage.serves = [source.sheet.coverage for source in sources if isinstance(source, Solved)]


def _run(sheet: Sheet) -> None:
    if "d_w" in sheet or "s_w" in sheet:
        require(sheet, ("d_w", "s_w"), "for a spiral")
    points = [replace(point, moment=abs(point.moment), shear=abs(point.shear)) for point in _points(sheet)]
    _note_coverage(sheet, points)
    sheet.given.used |= {"d_w", "s_w"} if "schnittgrößen" in sheet.given else set()  # its shear may happen to be nought
    from . import concrete  # loads numpy

    concrete.design(sheet, points)
    if "schnittgrößen" in sheet.given and "cut_short" in solved_as(sheet, "schnittgrößen").sheet.shown.notices:
        sheet.part("bending", "querschnitt")
        sheet.not_made("Querschnitt im übrigen Pfahlschaft", "Dort sind keine Schnittgrößen angegeben.")


BLOCK = Block(
    "pfahl-stahlbeton",
    "The round reinforced concrete section: bending with axial force, required and least reinforcement, shear.",
    _run,
    inputs=(
        number("D", "m", (0.15, 5), "Pfahldurchmesser", "diameter", required=True),
        number("f_ck", "N/mm²", (12, 50), "charakteristische Betondruckfestigkeit", "concrete strength", required=True),
        integer("n", (3, 200), "Zahl der Längsstäbe", "number of bars", required=True),
        number("d_s", "mm", (6, 63.5), "Durchmesser der Längsstäbe", "their diameter", required=True),
        number("d_1", "cm", (2, 50), "Randabstand der Stabachsen", "from the surface to the bars' axes", required=True),
        number("d_w", "mm", (5, 32), "Durchmesser der Wendel", "diameter of the spiral's bar"),
        number("s_w", "cm", (3, 60), "Ganghöhe der Wendel", "its pitch"),
        *_FORCES,
        reference(
            "schnittgrößen",
            ("pfahlgruppe", "pfahl-quer", "fe-schnittgrößen"),
            "Schnittgrößen",
            "a `pfahlgruppe`, `pfahl-quer` or `fe-schnittgrößen`, whose design forces are all verified",
        ),
        TITLE,
        *TABLE_FILE,
    ),
    columns=(Field("Lastfall", "Lastfall", "label; the table stands in place of the three inputs"), *_FORCES),
    optional_table=True,
    results=(
        Result("A_s", "cm²", "Querschnitt der Längsbewehrung", "area of the bars"),
        Result(
            "M_Rd",
            "kNm",
            "aufnehmbares Moment bei dieser Längskraft",
            "at the governing N_Ed, for the worst turn of the cage",
        ),
        Result("A_s,erf", "cm²", "statisch erforderliche Längsbewehrung", "area needed in n bars"),
        Result("A_s,min", "cm²", "Mindestbewehrung des Bohrpfahls", "least area for a bored pile"),
        Result(
            "a_sw,erf",
            "cm²/m",
            "erforderliche Querkraftbewehrung, zweischnittig",
            "shear reinforcement needed, both legs",
        ),
        Result("V_Rd,s", "kN", "Querkrafttragfähigkeit der Wendel", "shear resistance of the spiral"),
        Result("V_Rd,max", "kN", "Querkrafttragfähigkeit der Druckstrebe", "shear resistance of the strut"),
    ),
    norms=(
        "α_cc",
        "γ_C",
        "γ_S",
        "f_yk",
        "ν_1",
        "cotθ",
        "α_k",
        "ρ_max",
        "n_min",
        "d_s,min",
        "a_s,max",
        "c_min",
        "c_min,schlank",
    ),
)
