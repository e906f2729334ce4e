"""`probebelastung`: the resistance of a compression pile from static load tests. DIN EN 1997-1, 7.6.2.2."""

import math
from dataclasses import dataclass
from itertools import accumulate, pairwise

from ...actions.reading import has_cases
from ...drawing.charts import Axis, Chart, Curve
from ...geotech.curves import polyline
from ...geotech.load_test import Reading, first_loading, has_crept, has_plunged, hyperbola, stage_ends
from ...language.diagnostics import CaseError
from ...language.numbers import order
from ...language.units import unit
from ...sheet.declaration import TABLE_FILE, TITLE, Field, Result, choice, number
from ...sheet.printout import Facts
from ...sheet.rules import refuse, require
from ...sheet.sheet import Sheet
from ...sheet.solving import Block
from ...sheet.tabulate import quantity
from . import compression

_FARTHEST = 1.25  # times the highest load; a hyperbola says little beyond that
_MOST_TESTS = 40


_BRITTLE = 0.9  # of the limit load, below which a falling curve is no longer covered by the factors
_GAUGE_NOISE = 0.0005  # m


@dataclass
class _TestFacts(Facts):
    count: int | None = None
    extrapolated: bool | None = None


def _run(sheet: Sheet) -> None:
    given = sheet.given
    assert given.table is not None
    columns = {name for name in ("R_c,m", "s", "R") if given.table.get(name)}
    if columns not in ({"R_c,m"}, {"s", "R"}):
        hint = "give `R_c,m [kN]` with a row for each pile, or `R [kN]` and `s [mm]` with a row for each reading"
        raise CaseError("the table needs either limit loads or measured curves", given.table.columns[0].span, hint)
    names = [cell.text for cell in given.cells("Pfahl")]
    if len(set(names)) > _MOST_TESTS:
        raise sheet.error(
            f"at most {_MOST_TESTS} test piles are possible", hint="`Pfahl` names the pile, not the reading"
        )
    curves = _measured(sheet, names) if "s" in columns else []
    if not curves:
        _limit_loads(sheet, names)
    count = len(set(names))
    sheet.coverage.pile(sheet.optional("D", "m"))
    sheet.shown.facts(_TestFacts).count = count
    sheet.part("resistance")
    sheet.norm(f"ξ_1,{min(count, 5)}", f"ξ_2,{min(count, 5)}")
    if given.words["tragwerk"] == "steif":
        sheet.norm("η_steif")
        sheet.calc("""
            ξ_1 = max(ξ_1 / η_steif; 1)  # Streuungsfaktor bei steifem Tragwerk
            ξ_2 = ξ_2 / η_steif          # Streuungsfaktor bei steifem Tragwerk""")
    _characteristic(sheet, "R_c,m", count, "R_c,k", "charakteristischer Pfahlwiderstand")
    compression.verify_compression(sheet, "γ_t,P")
    replaced = sheet.context.norms.values
    if "γ_t" in replaced and "γ_t,P" not in replaced and "γ_t" not in sheet.given:
        taken, message = (
            sheet.scope.value("γ_t"),
            "the `γ_t` of `normwerte` holds for empirical values, not for load tests",
        )
        sheet.warn("other_factor", message, "", "set `γ_t,P` there", "γ_t", taken, replaced["γ_t"])
    sheet.part("service", "setzung")
    if ("s_zul" in sheet or has_cases(sheet)) and compression.working_load(sheet) and "s_zul" in sheet:
        _serviceability(sheet, curves)


def _limit_loads(sheet: Sheet, names: list[str]) -> None:
    refuse(sheet, ("D", "extrapolation"), "where the limit loads are given")
    sheet.part("tests")
    for i, load in enumerate(sheet.given.column("R_c,m", "kN"), 1):
        if names[i - 1] in names[: i - 1]:
            hint = "each test counts once; give every pile a name of its own"
            raise CaseError(f"pile `{names[i - 1]}` is listed twice", sheet.given.cells("Pfahl")[i - 1].span, hint)
        sheet.let(f"R_c,m,{i}", quantity(load, "kN"))


def _characteristic(sheet: Sheet, measured: str, count: int, name: str, meaning: str) -> None:
    tests = [f"{measured},{i}" for i in range(1, count + 1)]
    mean = least = tests[0]
    if count > 1:
        mean, least = f"{measured},mitt", f"{measured},min"
        sheet.calc(f"""
            {mean} = ({" + ".join(tests)}) / {count} -> 0,0 kN  # Mittelwert der Versuche
            {least} = min({"; ".join(tests)}) -> 0,0 kN  # Kleinstwert der Versuche""")
    sheet.calc(f"{name} = min({mean} / ξ_1; {least} / ξ_2) -> 0,0 kN  # {meaning} [DIN EN 1997-1, 7.6.2.2]")


def _measured(sheet: Sheet, names: list[str]) -> list[list[Reading]]:
    require(sheet, ("D",), "for the limit settlement of measured curves")
    sheet.part("tests")
    sheet.calc("s_g = 0,10 * D -> mm  # Grenzsetzung")
    readings = list(zip(sheet.given.column("s", "m"), sheet.given.column("R", "kN"), strict=True))
    curves, drawn, extended = [], [], []
    for i, name in enumerate(dict.fromkeys(names), 1):
        own = [reading for reading, pile in zip(readings, names, strict=True) if pile == name]
        _refuse_new_zero(sheet, name, own)
        first = first_loading(own)
        curves.append(stage_ends(first))
        if len(first) < 3 or not max(load for _, load in first):
            hint = "list its readings in the order taken, with the total settlement, positive downward"
            span = sheet.given.cells("Pfahl")[names.index(name)].span
            raise CaseError(f"pile `{name}` has fewer than two readings of first loading", span, hint)
        sheet.remark(f"Versuch {i}: Pfahl {name}")
        extended += _limit_load(sheet, i, name, curves[-1], has_plunged(first) or has_crept(first))
        if (left := _least_after_peak(first)) < _BRITTLE * sheet.value(f"R_c,m,{i}", "kN"):
            message, hint = f"pile `{name}` loses much of its load after the peak", "consider the residual load"
            sheet.notice("brittle", message, "", hint, name, quantity(left, "kN"))
            reason = "Ein Probepfahl verliert nach der Höchstlast an Widerstand."
            sheet.coverage.doubts |= dict.fromkeys(("druck", "setzung"), reason)
        drawn.append(_curve([(0.0, 0.0), *own], f"Pfahl {name}", True))
    axes = Axis(unit("kN"), "R", "Last"), Axis(unit("mm"), "s", "Setzung")
    sheet.shown.figures["linien"] = Chart(*axes, (*drawn, *extended), "setzung", from_zero=True)
    return curves


def _least_after_peak(curve: list[Reading]) -> float:
    """In kN; infinite if the load never falls."""
    loads = [load for _, load in curve]
    return min(
        (load for load, peak in zip(loads, accumulate(loads, max), strict=True) if load < _BRITTLE * peak),
        default=math.inf,
    )


def _refuse_new_zero(sheet: Sheet, name: str, readings: list[Reading]) -> None:
    cells = [cell for cell in sheet.given.cells("Pfahl") if cell.text == name]
    highest = readings[0]
    for cell, ((earlier, before), (settlement, load)) in zip(cells[1:], pairwise(readings), strict=True):
        if load >= highest[1]:
            earlier, highest = max(earlier, highest[0]), (settlement, load)
        if load > before and settlement < 0.8 * earlier - _GAUGE_NOISE:
            hint = "give the total settlement, also after a new zero"
            raise CaseError(f"pile `{name}` rises while its load grows", cell.span, hint)


def _curve(readings: list[Reading], label: str, is_measured: bool) -> Curve:
    loads, settlements = tuple(load for _, load in readings), tuple(1000 * s for s, _ in readings)
    return Curve(loads, settlements, label=label, markers=is_measured and len(readings) < 60)


def _limit_load(sheet: Sheet, i: int, name: str, curve: list[Reading], plunged: bool) -> list[Curve]:
    """Defines R_c,m of one test, and returns the extrapolation to draw, if there is one."""
    limit, result = sheet.value("s_g", "m"), f"R_c,m,{i}"
    highest = max(load for s, load in curve if order(s, limit) <= 0)
    at_limit = polyline(limit, *zip(*curve, strict=True))
    if order(at_limit, highest) < 0:
        sheet.state(result, quantity(highest, "kN"), "Höchstwert der Linie; danach fällt die Last ab")
        return []
    if order(curve[-1][0], limit) >= 0:
        _read_off(sheet, curve, result, "s_g", "gemessener Widerstand bei der Grenzsetzung")
        return []
    if plunged:
        sheet.state(
            result, quantity(highest, "kN"), "höchste Prüflast; unter ihr ist der Pfahl nicht zur Ruhe gekommen"
        )
        return []
    fit = hyperbola(curve) if sheet.given.words["extrapolation"] == "hyperbel" else None
    if fit is None or limit / (fit[0] + fit[1] * limit) <= highest:
        sheet.state(result, quantity(highest, "kN"), "höchste Prüflast; die Grenzsetzung wurde nicht erreicht")
        return []
    a, b, count = fit
    sheet.state(
        f"a_{i}", quantity(a, "mm/MN"), f"Achsabschnitt der Geraden $s/R$ über $s$ aus den letzten {count} Punkten"
    )
    sheet.state(f"b_{i}", quantity(b, "1/MN"), "Steigung dieser Geraden")
    sheet.calc(f"{result} = s_g / (a_{i} + b_{i} * s_g) -> 0,0 kN  # nach dem Hyperbelverfahren extrapoliert")
    sheet.shown.facts(_TestFacts).extrapolated = True
    (s_1, r_1), (s_2, r_2) = curve[-2:]
    if order(sheet.value(result, "kN"), straight := max(r_2 + (r_2 - r_1) / (s_2 - s_1) * (limit - s_2), highest)) > 0:
        sheet.state(result, quantity(straight, "kN", 1), "höchstens geradlinig mit der Steigung der letzten Laststufe")
    if sheet.value(result, "kN") > _FARTHEST * highest:
        factor, measured = sheet.literal(quantity(_FARTHEST, "")), sheet.literal(quantity(highest, "kN"))
        sheet.calc(f"{result} = {factor} * {measured} -> 0,0 kN  # Obergrenze der Extrapolation, eigene Festlegung")
        message = f"the limit load of pile `{name}` would lie far beyond its highest load, and is bounded"
        sheet.notice("far", message, "", "`extrapolation = keine` takes the highest load", name)
    along = [curve[-1][0] + (limit - curve[-1][0]) * k / 20 for k in range(21)]
    return [
        _curve([(s, min(s / (a + b * s), _FARTHEST * highest)) for s in along], f"Pfahl {name}, extrapoliert", False)
    ]


def _read_off(sheet: Sheet, curve: list[Reading], name: str, at: str, meaning: str) -> None:
    section = next(pair for pair in pairwise(curve) if order(sheet.value(at, "m"), pair[1][0]) <= 0)
    ends = "; ".join(f"{sheet.literal(quantity(s, 'mm'))}; {sheet.literal(quantity(r, 'kN'))}" for s, r in section)
    sheet.calc(f"{name} = interpol({at}; {ends}) -> 0,0 kN  # {meaning}")


def _serviceability(sheet: Sheet, curves: list[list[Reading]]) -> None:
    """Wolffersdorff, eq. 3, with the scatter factors of the limit load."""
    if not curves:
        sheet.not_made(compression.SETTLEMENT, "Es sind nur Grenzlasten angegeben, keine Widerstands-Setzungs-Linien.")
        return
    for i, curve in enumerate(curves, 1):
        if order(sheet.value("s_zul", "m"), curve[-1][0]) > 0:
            sheet.state(f"R_zul,{i}", quantity(curve[-1][1], "kN"), f"Versuch {i}: letzte gemessene Last")
        else:
            _read_off(sheet, curve, f"R_zul,{i}", "s_zul", f"Versuch {i}: Widerstand bei der zulässigen Setzung")
    _characteristic(sheet, "R_zul", len(curves), "R_GZG", "Widerstand im Gebrauchszustand")
    sheet.calc("nachweis F_k <= R_GZG  # Gebrauchslast bei zulässiger Setzung (GZG)")


BLOCK = Block(
    "probebelastung",
    "The resistance of a compression pile from static load tests, given as limit loads or as measured curves.",
    _run,
    inputs=(
        number("D", "m", (0.05, 8), "Durchmesser des Pfahlfußes", "diameter of the base, for s_g = 0,10 D"),
        choice(
            "tragwerk",
            ("weich", "steif"),
            "Tragwerk",
            "`steif` if it passes load from weak piles to strong ones",
            default="weich",
        ),
        choice(
            "extrapolation",
            ("hyperbel", "keine"),
            "Extrapolation",
            "for a curve that ends before s_g",
            default="hyperbel",
        ),
        *compression.INPUTS,
        TITLE,
        *TABLE_FILE,
    ),
    columns=(
        Field("Pfahl", "Probepfahl", "name of the test pile", required=True),
        number("R_c,m", "kN", (10, 500_000), "gemessene Grenzlast", "limit load, a row for each pile"),
        number("R", "kN", (0, 500_000), "Prüflast", "load, a row for each reading in the order taken"),
        number("s", "mm", (0, 2000), "Setzung des Pfahlkopfs", "total settlement at that reading"),
    ),
    results=(Result("R_c,m,i", "kN", "Grenzlast eines Versuchs", "limit load of test i"), *compression.RESULTS),
    norms=("γ_G", "γ_G,inf", "γ_Q", "γ_t,P", "η_steif", *(f"ξ_{j},{n}" for j in (1, 2) for n in range(1, 6))),
)
