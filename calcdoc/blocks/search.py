"""`L = gesucht`: the shortest pile that meets everything, found by running the block's own steps."""

import math
from collections.abc import Callable, Iterable

from ..language.diagnostics import CaseError
from ..language.units import unit
from ..language.values import Quantity
from .declaration import Result, number
from .sheet import Sheet

SOUGHT = "gesucht"
STEP = number(
    "ΔL", "m", (0.01, 5), "Raster der Pfahllänge", "step to which a sought length is rounded up; 0,5 m if left out"
)
RESULTS = (
    Result("L_erf", "m", "erforderliche Pfahllänge", "shortest length that meets everything, to the millimetre"),
    Result("L", "m", "Pfahllänge", "the length that is verified"),
)


class UnfitLength(CaseError):
    """No pile of this length can be calculated, though a longer one may."""


def _metres(millimetres: int) -> Quantity:
    return Quantity(millimetres / 1000, unit("m"))


def find_length(sheet: Sheet, verify: Callable[[Sheet], None], stations: Iterable[float]) -> None:
    """Defines `L`. Resistance need not grow with length, so `stations` holds the far end of every stretch in which
    it does. If no length will do, the best one is verified, and fails."""
    trials: dict[int, Sheet | UnfitLength] = {}

    def holds(length: int) -> bool:
        if length not in trials:
            trials[length] = trial = sheet.trial({"L": _metres(length)})
            try:
                verify(trial)
            except UnfitLength as unfit:
                trials[length] = unfit
        outcome = trials[length]
        return isinstance(outcome, Sheet) and all(check.passed is not False for check in outcome.checks)

    sheet.part("length")
    ends = sorted({math.floor(station * 1000 + 1e-6) for station in stations if station >= 0.001})
    long = next((end for end in ends if holds(end)), None)
    if long is None:
        _take_the_best(sheet, trials)
        return
    short = max([0, *(end for end in ends if end < long)])
    while long - short > 1:
        middle = (short + long) // 2
        short, long = (short, middle) if holds(middle) else (middle, long)
    sheet.state("L_erf", _metres(long), "kürzeste Länge, die alle Nachweise und Bedingungen erfüllt")
    if "ΔL" not in sheet:
        sheet.state("ΔL", _metres(500), STEP.meaning)
    step = max(1, round(1000 * sheet.value("ΔL", "m")))
    first = -(-long // step) * step
    if holds(first):
        sheet.calc("L = ceil(L_erf; ΔL) -> m  # Pfahllänge, aufgerundet")
        return
    # The toe would come too close to a weak layer; a length of the grid may hold further down.
    later = next((end // step * step for end in ends if end > first and holds(end // step * step)), None)
    if later is None:
        sheet.calc("L = L_erf  # Pfahllänge; keine Länge im Raster erfüllt alle Nachweise und Bedingungen")
        return
    while later - step > first and holds(later - step):
        later -= step
    sheet.state("L", _metres(later), "nächste Länge im Raster, die alle Nachweise und Bedingungen erfüllt")


def _take_the_best(sheet: Sheet, trials: dict[int, Sheet | UnfitLength]) -> None:
    def shortfall(trial: Sheet) -> tuple[int, float]:
        uses = [check.utilisation.result.value for check in trial.checks if check.utilisation]
        return sum(check.passed is False for check in trial.checks), max(uses, default=math.inf)

    calculated = {length: trial for length, trial in trials.items() if isinstance(trial, Sheet)}
    if not calculated:
        hint = "the profile needs a layer that can carry the pile"
        raise sheet.error("no length of pile can be calculated in this soil", "L", hint)
    best = min(calculated, key=lambda length: shortfall(calculated[length]))
    sheet.state("L", _metres(best), "günstigste der untersuchten Längen")
    sheet.shortfall = "no length within the profile meets everything"
    sheet.notice("no_length", sheet.shortfall, "L", "try a larger diameter")
