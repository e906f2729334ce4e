"""The data of a diagram of curves, which any block can hand over."""

from dataclasses import dataclass

from ..language.units import Unit


@dataclass(frozen=True)
class Axis:
    unit: Unit
    symbol: str = ""  # a name of the case language
    title: str = ""


@dataclass(frozen=True)
class Curve:
    x: tuple[float, ...]
    y: tuple[float | None, ...]  # None leaves a gap
    symbol: str = ""
    label: str = ""
    line: bool = True
    markers: bool = False
    is_flag: bool = False  # crosses on points of other curves


@dataclass(frozen=True)
class Callout:
    """A ringed point, named in the legend."""

    x: float
    y: float
    text: str


@dataclass(frozen=True)
class Chart:
    x_axis: Axis
    y_axis: Axis
    curves: tuple[Curve, ...]
    axes: str = "normal"
    callouts: tuple[Callout, ...] = ()
    from_zero: bool = False
