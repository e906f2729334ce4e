"""Estimates of a limit load as bars."""

from matplotlib.figure import Figure

from ..blocks.pfahl_abschaetzung import Estimates
from .style import axis_label, decimal_commas


def estimates(data: Estimates) -> Figure:
    figure = Figure(figsize=(4.2, 0.32 * len(data.bars) + 0.2))
    axes = figure.add_axes((0, 0, 1, 1))
    shown: set[str] = set()
    for row, (_, base, total) in enumerate(data.bars):
        parts = (
            [("nicht aufgeteilt", 0, total, "white")]
            if base is None
            else [("Fuß", 0, base, "0.5"), ("Mantel", base, total - base, "0.85")]
        )
        for name, start, size, shade in parts:
            axes.barh(row, size, 0.6, start, facecolor=shade, edgecolor="black", label="" if name in shown else name)
            shown.add(name)
    if data.measured:
        axes.axvline(data.measured, color="black", ls=(0, (5, 2)), label="gemessen")
    decimal_commas(axes)
    axes.set_yticks(range(len(data.bars)), [name for name, _, _ in data.bars])
    axes.set(xlabel=axis_label("Grenzlast", "Q_g", "kN"), ylim=(len(data.bars) - 0.4, -0.6))
    axes.grid(True, axis="x")
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=4)
    return figure
