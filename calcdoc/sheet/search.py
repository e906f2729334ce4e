"""`L = gesucht`: the shortest pile that meets everything, found by running the block's own steps."""

import math
from collections.abc import Callable, Iterable

from ..language.diagnostics import CaseError
from ..language.steps import Step
from ..language.units import unit
from ..language.values import Quantity
from .declaration import Result, number
from .rules import refuse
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


def refuse_idle_step(sheet: Sheet) -> None:
    """Only where the author typed the length: a rerun may replace a sought one."""
    if any(isinstance(row, Step) and row.name == "L" for row in sheet.given.rows):
        refuse(sheet, ("ΔL",), f"unless `L = {SOUGHT}`")


def _metres(millimetres: int) -> Quantity:
    return Quantity(millimetres / 1000, unit("m"))


class Search:
    """Lengths are in whole millimetres. Resistance need not grow with length, so `stations` holds the far end of
    every stretch in which it does, in m."""

    def __init__(self, sheet: Sheet, verify: Callable[[Sheet], None], stations: Iterable[float]) -> None:
        self.sheet, self.verify = sheet, verify
        self.ends = sorted({math.floor(station * 1000 + 1e-6) for station in stations if station >= 0.001})
        self.trials: dict[int, Sheet | UnfitLength] = {}
        self.wants_proof = False

    def holds(self, length: int) -> bool:
        if length not in self.trials:
            self.trials[length] = trial = self.sheet.trial({"L": _metres(length)})
            try:
                self.verify(trial)
            except UnfitLength as unfit:
                self.trials[length] = unfit
        outcome = self.trials[length]
        if not isinstance(outcome, Sheet) or outcome.fails():
            return False
        return not self.wants_proof or all(check.passed or check.is_verification for check in outcome.checks)

    def first_end(self) -> int | None:
        """A length whose conditions are shown to hold goes before a shorter one at which some cannot be examined."""
        for self.wants_proof in (True, False):
            if (found := next((end for end in self.ends if self.holds(end)), None)) is not None:
                return found
        return None

    def state_shortest(self, name: str, meaning: str) -> int | None:
        long = self.first_end()
        if long is None:
            return None
        short = max([0, *(end for end in self.ends if end < long)])
        while long - short > 1:
            middle = (short + long) // 2
            short, long = (short, middle) if self.holds(middle) else (middle, long)
        self.sheet.state(name, _metres(long), meaning)
        return long

    def round_up(self, needed: int, formula: str) -> None:
        """Defines `L` from the length that is needed, which `formula` gives."""
        sheet = self.sheet
        if "ΔL" not in sheet:
            sheet.state("ΔL", _metres(500), STEP.meaning)
        step = max(1, round(1000 * sheet.value("ΔL", "m")))
        first = -(-needed // step) * step
        if self.holds(first):
            sheet.calc(f"L = ceil({formula}; ΔL) -> m  # Pfahllänge, aufgerundet")
            return
        # The toe would come too close to a weak layer; a length of the grid may hold further down.
        later = next((end // step * step for end in self.ends if end > first and self.holds(end // step * step)), None)
        if later is None:
            sheet.calc(f"L = {formula}  # Pfahllänge; keine Länge im Raster erfüllt alle Nachweise und Bedingungen")
            return
        while later - step > first and self.holds(later - step):
            later -= step
        sheet.state("L", _metres(later), "nächste Länge im Raster, die alle Nachweise und Bedingungen erfüllt")

    def take_the_best(self) -> None:
        """Defines `L` where no length will do, so that the report shows what fails."""

        def shortfall(trial: Sheet) -> tuple[bool, int, float]:
            return bool(trial.shortfall), sum(check.passed is False for check in trial.checks), trial.utilisation

        sheet = self.sheet
        calculated = {
            end: trial for end in self.ends if not self.holds(end) and isinstance(trial := self.trials[end], Sheet)
        }
        if not calculated:
            first = next((f": {trial}" for trial in self.trials.values()), "")
            raise sheet.error(
                f"no length of pile can be calculated{first}", "L", "the profile needs a layer that carries"
            )
        best = min(calculated, key=lambda length: shortfall(calculated[length]))
        sheet.state("L", _metres(best), "günstigste der untersuchten Längen")
        sheet.shortfall = "no length within the profile meets everything"
        beyond = (trial for end, trial in self.trials.items() if end > max(calculated) and not isinstance(trial, Sheet))
        hint = next((f"a longer pile cannot be calculated: {trial}" for trial in beyond), "try a larger diameter")
        sheet.notice("no_length", sheet.shortfall, "L", hint)


def find_length(
    sheet: Sheet,
    verify: Callable[[Sheet], None],
    stations: Iterable[float],
    met: str = "alle Nachweise und Bedingungen",
) -> None:
    """Defines `L`. `met` says what `verify` looks at."""
    sheet.part("length")
    search = Search(sheet, verify, stations)
    needed = search.state_shortest("L_erf", f"kürzeste Länge, die {met} erfüllt")
    if needed is None:
        search.take_the_best()
    else:
        search.round_up(needed, "L_erf")
