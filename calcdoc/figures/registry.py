"""Which drawing belongs to which data."""

from collections.abc import Callable
from typing import Any

from matplotlib.figure import Figure

from ..blocks.axial.drawing import AxialPile
from ..blocks.baugrund import SoundedProfile
from ..blocks.charts import Chart, ChartGrid, DepthPanels
from ..blocks.concrete import Interaction
from ..blocks.pfahlrost import Grillage, GrillageLayout
from ..blocks.rigid.drawing import RigidPile
from ..geotech.soil import SoilProfile
from . import axial, chart, concrete, grillage, panels, rigid, soil
from .style import as_svg

_DRAWINGS: dict[type, Callable[[Any], Figure]] = {
    Chart: chart.chart,
    SoilProfile: soil.soil_column,
    SoundedProfile: soil.sounded_profile,
    AxialPile: axial.axial_pile,
    DepthPanels: panels.depth_panels,
    Interaction: concrete.interaction,
    ChartGrid: chart.chart_grid,
    RigidPile: rigid.rigid_pile,
    Grillage: grillage.static_system,
    GrillageLayout: grillage.layout,
}
_REMEMBERED = 64
_drawn: dict[str, str] = {}


def draw(data: object) -> str:
    """The figure as SVG. Figures are remembered by their data, which makes a preview quick."""
    key = repr(data)
    if key not in _drawn:
        if len(_drawn) >= _REMEMBERED:
            del _drawn[next(iter(_drawn))]
        _drawn[key] = as_svg(lambda: _DRAWINGS[type(data)](data))
    return _drawn[key]
