"""Load–deformation laws of the soil: the reaction p in kN/m at a deflection y in m, both with one sign.

Depths z count down from the ground surface. A law gives the springs at some depths as a function of y, which returns
p, its slope, and the secant p/y.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Protocol

import numpy as np

from .newton import Array

Response = tuple[Array, Array, Array]
Springs = Callable[[Array], Response]

_LEAST_LIMIT = 1e-12  # kN/m; sand has no resistance at the surface, and its curve divides by that
_LEAST_STIFFNESS = 1e-12  # kN/m²; likewise for the permanent set of a spring without stiffness
_ROUNDING = 1e-12  # of the deflection reached; a spring that passes it by less has not yielded again
_CLAY_YIELD = 8  # y/y_50 at which Matlock's curve reaches p_u


@dataclass(frozen=True)
class Ramp:
    """A value that runs from `upper` at the depth `top` to `lower` at `bottom`, linearly or by a power, and is level
    beyond. Depths in m."""

    top: float
    bottom: float
    upper: float
    lower: float
    exponent: float = 1.0
    most: float = np.inf  # at which it is cut off

    def __call__(self, z: Array) -> Array:
        share = np.clip((z - self.top) / (self.bottom - self.top), 0, 1)
        return np.asarray(np.minimum(self.upper + (self.lower - self.upper) * share**self.exponent, self.most))

    def times(self, factor: float) -> "Ramp":
        return replace(self, upper=factor * self.upper, lower=factor * self.lower, most=factor * self.most)


class Law(Protocol):
    """A load–deformation law of the soil, in which p has the sign of y."""

    def springs(self, z: Array) -> Springs:
        """The springs at the depths z in m: from y in m to p in kN/m, and to dp/dy and p/y in kN/m²."""


@dataclass(frozen=True)
class Winkler:
    """p = k_s D y, with k_s in kN/m³, and at most `limit` times D if there is one."""

    modulus: Ramp
    diameter: float  # m
    limit: Callable[[Array], Array] | None = None  # kN/m²

    def springs(self, z: Array) -> Springs:
        """As `Law.springs`: elastic, then level at the limit."""
        k = self.modulus(z) * self.diameter
        most = self.limit(z) * self.diameter if self.limit else np.full(z.shape, np.inf)

        def respond(y: Array) -> Response:
            yields = k * np.abs(y) > most
            secant = np.divide(most, np.abs(y), out=k.copy(), where=yields)
            return secant * y, np.where(yields, 0.0, k), secant

        return respond


@dataclass(frozen=True)
class ApiSand:
    """API RP 2A: p = A p_u tanh(k z y/(A p_u)), p_u = min(C1 z + C2 D; C3 D) σ'_v, A = max(0,9; 3 − 0,8 z/D)."""

    stress: Ramp  # σ'_v in kN/m²
    diameter: float  # m
    modulus: float  # k in kN/m³
    coefficients: tuple[float, float, float]  # C1, C2 and C3
    cyclic: bool = False
    lost_depth: float = 0.0  # m, taken off z in p_u where softer soil lies on top

    def springs(self, z: Array) -> Springs:
        """As `Law.springs`, with A = 0,9 at every depth if `cyclic`."""
        (c1, c2, c3), d, k = self.coefficients, self.diameter, self.modulus * z
        factor = 0.9 if self.cyclic else np.maximum(0.9, 3 - 0.8 * z / d)
        most = np.maximum(
            factor * np.minimum(c1 * np.maximum(z - self.lost_depth, 0) + c2 * d, c3 * d) * self.stress(z), _LEAST_LIMIT
        )

        def respond(y: Array) -> Response:
            used = np.tanh(k * y / most)
            return most * used, k * (1 - used**2), np.divide(most * used, y, out=k.copy(), where=y != 0)

        return respond


@dataclass(frozen=True)
class SoftClay:
    """Matlock, static: p = p_u/2 (y/y_50)^⅓ ≤ p_u, p_u = min((3 c_u + σ'_v) D + J c_u z; 9 c_u D).

    The curve starts vertically, so it is straight up to `straight` times y_50.
    """

    stress: Ramp  # σ'_v in kN/m²
    diameter: float  # m
    strength: float  # c_u in kN/m²
    y_50: float  # m, at half of p_u
    j: float = 0.5
    straight: float = 1e-6
    lost_depth: float = 0.0  # m, taken off z where softer soil lies on top

    def springs(self, z: Array) -> Springs:
        """As `Law.springs`: level from y = 8 y_50."""
        c, d = self.strength, self.diameter
        most = np.minimum((3 * c + self.stress(z)) * d + self.j * c * np.maximum(z - self.lost_depth, 0), 9 * c * d)

        def respond(y: Array) -> Response:
            ratio = np.maximum(np.abs(y) / self.y_50, self.straight)
            secant = most * np.minimum(0.5 * np.cbrt(ratio), 1) / (ratio * self.y_50)
            return secant * y, secant * np.select([ratio == self.straight, ratio < _CLAY_YIELD], [1, 1 / 3], 0), secant

        return respond


Points = tuple[tuple[float, ...], tuple[float, ...]]  # y in m and p in kN/m, both rising from 0


@dataclass(frozen=True)
class Tabulated:
    """Between two given curves, linear in depth. Beyond its last point a curve is level."""

    top: float  # m, the depth of `upper`
    bottom: float  # m, the depth of `lower`
    upper: Points
    lower: Points

    def springs(self, z: Array) -> Springs:
        """As `Law.springs`, by linear interpolation; mirrored for a negative y."""
        share = Ramp(self.top, self.bottom, 0, 1)(z)
        curves = [(*curve, np.append(np.diff(curve[1]) / np.diff(curve[0]), 0)) for curve in (self.upper, self.lower)]

        def respond(y: Array) -> Response:
            size, p, slope = np.abs(y), np.zeros_like(y), np.zeros_like(y)
            for (ys, ps, slopes), weight in zip(curves, (1 - share, share), strict=True):
                p += weight * np.interp(size, ys, ps)
                slope += weight * slopes[np.searchsorted(ys, size, side="right") - 1]
            return np.sign(y) * p, slope, np.divide(p, size, out=slope.copy(), where=size != 0)

        return respond


@dataclass(frozen=True)
class Zone:
    """The law that holds between two depths, in m below the ground surface."""

    top: float
    bottom: float
    law: Law
    share: float = 1.0  # of the law's reaction that is left to a pile with neighbours


def springs_at(zones: Sequence[Zone], depths: Array) -> Springs:
    """The springs at `depths` in m, as `Law.springs`. A row is an element, and belongs to the zone that its middle lies
    in; outside all zones it has no springs."""
    middles, parts = depths.mean(axis=-1), []
    for zone in zones:
        rows = np.flatnonzero((zone.top <= middles) & (middles < zone.bottom))
        parts.append((rows, zone.share, zone.law.springs(np.maximum(depths[rows], 0))))

    def respond(y: Array) -> Response:
        whole = np.zeros((3, *y.shape))
        for rows, share, springs in parts:
            whole[:, rows] = springs(y[rows])
            if share != 1:
                whole[:, rows] *= share
        return whole[0], whole[1], whole[2]

    return respond


class Remembering:
    """Springs that unload along their first stiffness and keep a permanent set; Huder's figures 2b and 2d.

    A spring that has yielded takes the greatest reaction it has reached in either direction before it yields again.
    """

    def __init__(self, first_loading: Springs, shape: tuple[int, ...]) -> None:
        self.curve, self.offset, self.reached = first_loading, np.zeros(shape), np.zeros(shape)
        self.stiffness = np.maximum(first_loading(self.offset)[1], _LEAST_STIFFNESS)

    def _state(self, y: Array) -> tuple[Array, Array, Array]:
        trial = self.stiffness * (y - self.offset)
        beyond = np.maximum(np.abs(trial) - self.curve(self.reached)[0], 0) / self.stiffness
        p, slope, _ = self.curve(self.reached + beyond)
        yields = beyond > _ROUNDING * self.reached
        return np.where(yields, np.sign(trial) * p, trial), np.where(yields, slope, self.stiffness), beyond

    def __call__(self, y: Array) -> Response:
        p, slope, _ = self._state(y)
        stretch = y - self.offset
        return p, slope, np.divide(p, stretch, out=self.stiffness.copy(), where=stretch != 0)

    def remember(self, y: Array) -> None:
        """Takes the deflections y in m as reached, so that the next load starts from their permanent set."""
        p, _, beyond = self._state(y)
        self.offset, self.reached = y - p / self.stiffness, self.reached + beyond
