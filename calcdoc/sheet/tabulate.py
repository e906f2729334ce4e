"""Numbers from the mechanics as quantities and tables."""

import math
from collections.abc import Iterable

from ..language.diagnostics import NOWHERE, DomainError
from ..language.numbers import as_asked
from ..language.tables import Cell, Table, TableColumn
from ..language.units import Unit, unit
from ..language.values import Quantity


def _size(of: Unit) -> float:
    """In kN, m and degrees."""
    return math.degrees(of.factor) if of.is_angle else of.factor / math.pow(1000, of.dimension[0])


def in_kn_and_m(value: Quantity) -> float:
    return value.to("°").value if value.unit.is_angle else value.value * _size(value.unit)


def quantity(value: float, shown_unit: str, decimals: int | None = None, in_unit: str = "") -> Quantity:
    """`value` is in kN, m and degrees, unless `in_unit` says otherwise."""
    if not math.isfinite(value):
        raise DomainError("the calculation gives no finite result", hint="check the block's inputs and their units")
    target = unit(shown_unit)
    size = Quantity(float(value), unit(in_unit)).to(target).value if in_unit else float(value) / _size(target)
    return Quantity(size + 0.0, target, None if decimals is None else as_asked(size, decimals))


def numbers(
    name: str, shown_unit: str, values: Iterable[float | None], decimals: int | None, meaning: str = ""
) -> TableColumn:
    cells = [Cell(NOWHERE, value=None if value is None else quantity(value, shown_unit, decimals)) for value in values]
    return TableColumn(name, unit(shown_unit), cells, NOWHERE, meaning=meaning)


def labels(name: str, texts: Iterable[object]) -> TableColumn:
    return TableColumn(name, None, [Cell(NOWHERE, str(text)) for text in texts], NOWHERE)


def table(*columns: TableColumn) -> Table:
    return Table(list(columns), NOWHERE)
