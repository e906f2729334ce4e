"""Mörchen's shells in section."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from ..blocks.pfahlabstand import TouchingShells
from ..blocks.shells import ShellSection
from .drafting import arrow, dimension_chain, figure_of, label, scaled_axes
from .style import ON_WHITE


def _frame(left: float, right: float, depth: float) -> tuple[Axes, float]:
    scale = min(330 / (right - left), 215 / depth)
    axes = scaled_axes((left - 24 / scale, right + 30 / scale), (-32 / scale, depth + 26 / scale), scale)
    axes.set(xlabel="Abstand [m]", ylabel="Tiefe unter Gelände [m]")
    axes.axhline(0, color="black", lw=1)
    return axes, scale


def _pile(axes: Axes, at: float, diameter: float, length: float, is_pulled: bool = False) -> None:
    axes.add_patch(Rectangle((at - diameter / 2, 0), diameter, length, facecolor="0.6", edgecolor="black", zorder=4))
    arrow(axes, (at, 0), (0, 22), arrowstyle="<|-" if is_pulled else "-|>")


def shell_section(data: ShellSection) -> Figure:
    half, outer = data.diameter / 2, data.boundaries[0][1][-1]
    axes, scale = _frame(-outer, outer, data.height)
    for index, (depths, radii) in enumerate(data.boundaries):
        for side in (-1, 1):
            axes.plot([side * radius for radius in radii], depths, color="black", lw=0.4 if index else 1.1)
    _pile(axes, 0, data.diameter, data.length)
    extension = Rectangle((-half, data.length), data.diameter, data.height - data.length)
    extension.set(facecolor="0.92", edgecolor="black", ls=(0, (3, 2)), zorder=4)
    axes.add_patch(extension)
    decimals = 3 if data.height < 2 else 2
    dimension_chain(axes, [0, data.length, data.height], outer + 20 / scale, scale, vertical=True, decimals=decimals)
    dimension_chain(axes, [half, outer], data.height + 15 / scale, scale, decimals=decimals)
    return figure_of(axes)


def touching_shells(data: TouchingShells) -> Figure:
    reach, deepest = [max(radii) for _, radii in data.outlines], max(depths[-1] for depths, _ in data.outlines)
    axes, scale = _frame(-reach[0], data.spacing + reach[1], deepest)
    for i, (at, name) in enumerate(((0, "Druckpfahl"), (data.spacing, "Zugpfahl"))):
        depths, radii = data.outlines[i]
        sides = [[at + side * radius for radius in radii] for side in (-1, 1)]
        axes.fill_betweenx(depths, sides[0], sides[1], facecolor="0.92", edgecolor="black", lw=0.8)
        _pile(axes, at, data.diameters[i], data.lengths[i], bool(i))
        label(axes, name, (at, 0), (0, 28), fontsize=8.5)
    axes.plot(*data.touch, "o", color="black", markerfacecolor="white", zorder=6)
    label(axes, "$B$", data.touch, (0, -11), bbox=ON_WHITE | {"pad": 0.3})
    dimension_chain(axes, [0, data.spacing], deepest + 15 / scale, scale, decimals=3 if deepest < 2 else 2)
    return figure_of(axes)
