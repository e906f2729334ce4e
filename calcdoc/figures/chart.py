"""A diagram of curves."""

import textwrap

from matplotlib.figure import Figure

from ..blocks.diagramm import Chart
from .style import LINE_STYLES, MARKERS, axis_label, decimal_commas, plain, symbol


def chart(data: Chart) -> Figure:
    upright = data.axes == "tiefe"
    figure = Figure(figsize=(3.6, 3.8) if upright else (5.2, 2.8))
    axes = figure.add_axes((0, 0, 1, 1))
    for index, curve in enumerate(data.curves):
        name = " ".join(filter(None, (plain(textwrap.fill(curve.label, 45)), curve.symbol and symbol(curve.symbol))))
        axes.plot(
            *((curve.y, curve.x) if upright else (curve.x, curve.y)),
            color=("black", "0.5")[index // len(LINE_STYLES) % 2],
            ls=LINE_STYLES[index % len(LINE_STYLES)] if curve.line else "none",
            marker=MARKERS[index % len(MARKERS)] if curve.markers else "",
            markerfacecolor="white" if index % 2 else None,
            label=f" {name}",  # a leading underscore would hide the entry
        )
    only = data.curves[0] if len(data.curves) == 1 else None
    y_title = data.y_axis.title or (only.label if only else "")
    x_label = axis_label(data.x_axis.title, data.x_axis.symbol, data.x_axis.unit)
    y_label = axis_label(y_title, only.symbol if only else data.y_axis.symbol, data.y_axis.unit)
    axes.set(xlabel=y_label if upright else x_label, ylabel=x_label if upright else y_label)
    axes.grid(True)
    decimal_commas(axes)
    if data.axes != "normal":
        axes.invert_yaxis()
        axes.xaxis.tick_top()
        axes.xaxis.set_label_position("top")
    if not only:
        below = -0.17 if data.axes == "normal" else -0.02
        short = all(len(curve.label) < 22 for curve in data.curves)
        axes.legend(loc="upper center", bbox_to_anchor=(0.5, below), ncols=3 if short and not upright else 1)
    return figure
