"""The values of the standards as they are in force at one point of a case."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from ..geotech.standards import VALUES
from ..language.syntax import Note
from ..language.units import unit
from ..language.values import Quantity


@dataclass(frozen=True)
class Norms:
    situation: str = "BS-P"
    values: Mapping[str, Quantity] = field(default_factory=dict)
    table_values: Mapping[tuple[str, int], Quantity] = field(default_factory=dict)  # by table and point

    def look_up(self, key: str, situation: str, own: Quantity | None = None) -> tuple[Quantity, Note]:
        """A value and how it is described. One that the case has replaced is not passed off as the standard's."""
        entry = VALUES[key]
        standard = Quantity(entry.value(situation), unit(entry.unit), entry.digits_in(situation))
        meaning = entry.meaning + (f", {situation}" if len(entry.digits) > 1 else "")
        if own := own or self.values.get(key):
            return own, Note(f"{meaning}; eigener Wert statt {standard} nach {entry.source}")
        return standard, Note(meaning, entry.source)
