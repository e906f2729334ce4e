"""Which drawing belongs to which data."""

from importlib import import_module

from .style import as_svg

# By the name of the data's class. A module is loaded when it is first needed, since some bring in the solvers.
DRAWINGS = {
    "Chart": "chart.chart",
    "ChartGrid": "chart.chart_grid",
    "DepthPanels": "panels.depth_panels",
    "SoilProfile": "soil.soil_column",
    "SoundedProfile": "soil.sounded_profile",
    "Grillage": "grillage.static_system",
    "GrillageLayout": "grillage.layout",
    "AxialPile": "axial.axial_pile",
    "Interaction": "concrete.interaction",
    "RigidPile": "rigid.rigid_pile",
    "ShellSection": "shells.shell_section",
    "TouchingShells": "shells.touching_shells",
    "Estimates": "estimates.estimates",
    "Plans": "group.plans",
    "Sections": "group.sections",
    "Deformed": "group.deformed",
    "PlateMoments": "group.plate_moments",
}
_REMEMBERED = 64
_drawn: dict[str, str] = {}


def draw(data: object) -> str:
    """The figure as SVG. Figures are remembered by their data, which makes a preview quick."""
    key = repr(data)
    if key not in _drawn:
        if len(_drawn) >= _REMEMBERED:
            del _drawn[next(iter(_drawn))]
        module, function = DRAWINGS[type(data).__name__].split(".")
        drawing = getattr(import_module(f".{module}", __package__), function)
        _drawn[key] = as_svg(lambda: drawing(data))
    return _drawn[key]
