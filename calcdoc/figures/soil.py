"""Soil layers: the hatched column, and the backdrop that other drawings share."""

import re
import textwrap

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Rectangle

from ..blocks.baugrund import SoundedProfile
from ..geotech.soil import Layer, SoilProfile
from ..language.names import keyword
from .drafting import figure_of, label
from .style import ON_WHITE, axis_label, decimal_commas, number, plain, spread

_BY_NAME = {
    "auffuell": "xx",
    "torf": "--",
    "mudde": "--",
    "klei": "--",
    "kies": "o",
    "sand": "..",
    "schluff": "\\\\\\",
    "lehm": "\\\\\\",
    "mergel": "\\\\..",
    "ton": "///",
    "stein": "++",
    "fels": "++",
}
_BY_KIND = {"nicht tragend": "--", "nichtbindig": "..", "bindig": "///", "fels": "++"}


def _hatch(layer: Layer) -> str:
    """By the main soil: the last part of the first noun that names one, as in Kiessand or Sandstein."""
    for word in re.findall(r"\w+", keyword(layer.name)):
        found = [name for name in _BY_NAME if name in word and not re.search("ig(e[rs]?)?$", word)]
        if found:
            return _BY_NAME[max(found, key=word.rfind)]
    return _BY_KIND.get(layer.kind, "")


def draw_layers(
    axes: Axes, soil: SoilProfile, left: float, right: float, shift: float = 0, ink: str = "0.72", surface: bool = True
) -> None:
    """`shift` is the depth of the drawing's zero below the ground surface."""
    for layer in soil.layers:
        corner, size = (left, layer.top - shift), (right - left, layer.bottom - layer.top)
        axes.add_patch(Rectangle(corner, *size, facecolor="none", edgecolor=ink, lw=0, hatch=_hatch(layer), zorder=0))
        axes.plot((left, right), [layer.bottom - shift] * 2, color="0.3", lw=0.5, zorder=1)
    if surface:
        axes.plot((left, right), [-shift] * 2, color="black", lw=1, zorder=1, clip_on=False)


def draw_water_table(axes: Axes, soil: SoilProfile, left: float, right: float, shift: float = 0) -> None:
    if soil.water_table is None or not min(axes.get_ylim()) <= soil.water_table - shift <= max(axes.get_ylim()):
        return
    depth = soil.water_table - shift
    axes.plot((left, right), (depth, depth), color="black", lw=0.7, ls=(0, (5, 2)), zorder=2)
    label(
        axes,
        f"▽ GW {number(soil.water_table, 2)} m",
        (left, depth),
        (3, 1.5),
        ha="left",
        va="bottom",
        fontsize=8,
        bbox=ON_WHITE | {"pad": 0.3},
    )


def name_layers(
    axes: Axes,
    soil: SoilProfile,
    x: float,
    points_per_metre: float,
    shift: float = 0,
    columns: int = 18,
    details: bool = False,
) -> None:
    """Names beside the layers, moved apart where layers are thin."""
    lowest = max(axes.get_ylim()) + shift
    layers = [layer for layer in soil.layers if layer.top < lowest]
    texts = [textwrap.fill(layer.name, columns) for layer in layers]
    if details:
        texts = [
            f"{text} ({number(layer.top, 2)} m bis {number(layer.bottom, 2)} m)"
            for text, layer in zip(texts, layers, strict=True)
        ]
    middles = [(layer.top + min(layer.bottom, lowest)) / 2 - shift for layer in layers]
    places = spread(middles, [(text.count("\n") + 1) * 11 / points_per_metre for text in texts])
    leader = {"arrowstyle": "-", "lw": 0.4, "shrinkA": 1, "shrinkB": 0, "relpos": (0, 0.5)}
    for text, middle, place in zip(texts, middles, places, strict=True):
        offset = (12, (middle - place) * points_per_metre)
        label(axes, plain(text), (x, middle), offset, ha="left", arrowprops=leader, fontsize=8.5)


def soil_column(soil: SoilProfile) -> Figure:
    top = min(0.0, soil.water_table or 0.0)
    height = min(6.0, max(2.3, 0.3 * len(soil.layers)))
    axes = Figure(figsize=(1.7, height)).add_axes((0, 0, 1, 1))
    axes.set(xlim=(0, 1), ylim=(soil.depth, top), xticks=[], ylabel="Tiefe unter Gelände [m]")
    axes.spines[["top", "right", "bottom"]].set_visible(False)
    decimal_commas(axes)
    draw_layers(axes, soil, 0.52, 1, ink="0.25")
    axes.add_patch(Rectangle((0.52, 0), 0.48, soil.depth, fill=False, lw=0.8, clip_on=False))
    draw_water_table(axes, soil, 0, 1)
    name_layers(axes, soil, 1, height * 72 / (soil.depth - top), columns=45, details=True)
    return figure_of(axes)


def sounded_profile(data: SoundedProfile) -> Figure:
    soil, sounding = data.profile, data.sounding
    top, height = min(0.0, soil.water_table or 0.0), min(6.0, max(3.4, 0.3 * len(soil.layers)))
    figure = Figure(figsize=(4.3, height))
    log = figure.add_axes((0, 0, 0.7, 1), ylim=(soil.depth, top), ylabel="Tiefe unter Gelände [m]")
    log.plot([q / 1000 for q in sounding.resistances], sounding.depths, color="0.45", lw=0.6, label="gemessen")
    for index, (upper, lower, mean) in enumerate(data.means):
        log.plot([mean / 1000] * 2, (upper, lower), color="black", lw=1.6, label="" if index else "Schichtmittel")
        log.axhline(lower, color="0.3", lw=0.4)
    log.set(xlabel=axis_label("Spitzenwiderstand", "q_c", "MN/m²"), xlim=(0, None))
    log.grid(True, axis="x")
    log.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2)
    decimal_commas(log)
    column = figure.add_axes((0.72, 0, 0.28, 1), xlim=(0, 1), ylim=(soil.depth, top))
    column.set_axis_off()
    draw_layers(column, soil, 0, 1, ink="0.25")
    column.add_patch(Rectangle((0, 0), 1, soil.depth, fill=False, lw=0.8, clip_on=False))
    draw_water_table(column, soil, 0, 1)
    name_layers(column, soil, 1, height * 72 / (soil.depth - top), columns=22)
    return figure
