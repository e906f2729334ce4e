"""A sequence of loads on a lateral pile, with unloading and a permanent set."""

from dataclasses import replace

from ...geotech.lateral import Load, Model
from ...geotech.springs import SoftClay, Tabulated
from ...language.diagnostics import CaseError
from ...language.numbers import order
from ...sheet import effort
from ...sheet.references import records
from ...sheet.sheet import Sheet
from ...sheet.tabulate import labels, numbers, quantity, table
from .bedding import mesh_for
from .pictures import path_chart

_STEPS = 10
_MOST_STAGES = 100


def read_stages(sheet: Sheet) -> list[Load]:
    if "lastfolge" not in sheet.given:
        return []
    rows = records(sheet, "lastfolge")
    if len(rows) > _MOST_STAGES:
        raise sheet.error(f"a sequence has at most {_MOST_STAGES} loads", "lastfolge", "list only its turning points")
    for row in rows:
        if row.numbers.get("M") and sheet.given.words.get("kopf") == "eingespannt":
            raise CaseError("`M` has no effect on a fixed head", row.span, "remove that column")
    return [(row.numbers["H"], row.numbers.get("M", 0.0)) for row in rows]


def load_sequence(sheet: Sheet, model: Model, loads: list[Load]) -> None:
    sheet.log.work.spend(len(loads) * (effort.LOAD_STAGE + effort.BEAM_ELEMENT * model.elements))
    remembers = sheet.given.words["entlastung"] == "plastisch"
    if remembers:
        model = _with_first_stiffness(sheet, model)
    path = model.path(loads, _STEPS, remembers)
    ends = [y for _, _, y in path[_STEPS::_STEPS]]
    sheet.shown.tables["lastfolge"] = table(
        labels("Stufe", range(1, len(loads) + 1)),
        numbers("H", "kN", (force for force, _ in loads), 1),
        *([numbers("M", "kNm", (moment for _, moment in loads), 1)] if any(moment for _, moment in loads) else []),
        numbers("y_Kopf", "mm", [*ends, *[None] * (len(loads) - len(ends))], 2),
    )
    sheet.shown.figures["lastfolge"] = path_chart(path)
    sheet.part("sequence", "querwiderstand")
    if len(ends) < len(loads):
        carried, wanted = (sheet.literal(quantity(count, "")) for count in (len(ends), len(loads)))
        sheet.calc(f"bedingung {carried} >= {wanted}  # Alle Stufen der Lastfolge finden ein Gleichgewicht")
        reason = "Für eine Stufe der Lastfolge sind Schnittgrößen und Verschiebung unbekannt."
        sheet.coverage.doubts |= dict.fromkeys(("querschnitt", "verschiebung"), reason)
    else:
        sheet.found("y_Ende", ends[-1], 2)
    if "y_zul" in sheet:
        sheet.part("sequence", "verschiebung")
        sheet.state(
            "y_max", quantity(max(abs(y) for _, _, y in path), "mm", 2), "größte Kopfverschiebung der Lastfolge"
        )
        sheet.calc("nachweis y_max <= y_zul  # Kopfverschiebung in der Lastfolge (GZG)")


def _with_first_stiffness(sheet: Sheet, model: Model) -> Model:
    """Unloading follows a curve's first slope, so that must be finite and the steepest."""
    zones = []
    for zone in model.pile.zones:
        for ys, ps in (zone.law.upper, zone.law.lower) if isinstance(zone.law, Tabulated) else ():
            if any(order((ps[i + 1] - ps[i]) / (ys[i + 1] - ys[i]), ps[1] / ys[1]) > 0 for i in range(len(ys) - 1)):
                hint = "unloading follows the first slope; write `entlastung = elastisch` for such a curve"
                raise sheet.error("a p-y curve grows steeper than it starts", "kurven", hint)
        zones.append(replace(zone, law=replace(zone.law, straight=0.1)) if isinstance(zone.law, SoftClay) else zone)
    return mesh_for(sheet)(replace(model.pile, zones=tuple(zones)), float(model.beam.lengths.max()))
