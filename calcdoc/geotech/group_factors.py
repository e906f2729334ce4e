"""How much of a single pile's lateral resistance each pile of a group keeps. EA-Pfähle, 8.2.3."""

from dataclasses import dataclass

import numpy as np

from .newton import Array

_ROUNDING = 1e-3  # of a diameter, so that coordinates typed to the millimetre still line up
_LEAST_SPACING = 2  # diameters; below this the rule ends
_FREE_SPACING = 3  # diameters across the load, from which piles no longer affect each other
_COMPASS = 360  # directions in which the outermost pile is looked for
_SAME_TURN = 1.0  # degrees
_SAME_AREA = 1.001  # so that rounded coordinates do not turn a layout that follows x and y


@dataclass(frozen=True)
class Shielding:
    """For each pile, with spacings in diameters; infinite where there is no such neighbour."""

    ahead: Array  # a_L/D
    beside: Array  # a_Q/D, to the nearer side
    is_inner: Array  # has neighbours nearer than 3 D on both sides

    @property
    def is_too_close(self) -> Array:
        """Whether a neighbour is nearer than 2 D, where the rule of EA-Pfähle, 8.2.3 ends."""
        return np.asarray(np.minimum(self.ahead, self.beside) < _LEAST_SPACING - _ROUNDING)

    @property
    def factors(self) -> Array:
        """EA-Pfähle, 8.2.3: α_L α_Q with α_L = 0,25 + a_L/(8 D), α_QA = 0,7 + a_Q/(10 D) at the edge and α_QZ = 0,25 +
        a_Q/(4 D) inside, each up to 1."""
        across = np.where(self.is_inner, 0.25 + 0.25 * self.beside, 0.7 + 0.1 * self.beside)
        return np.asarray(np.minimum(0.25 + 0.125 * self.ahead, 1) * np.minimum(across, 1))


def shielding(along: Array, across: Array, diameters: Array) -> Shielding:
    """The spacings for EA-Pfähle, 8.2.3, from places and diameters in m. `along` counts in the direction of the load.

    The rule knows rectangular grids only. In any other layout the offset is ignored, which is on the safe side: a pile
    further on counts as straight ahead if it lies within 45°, or less than 3 D aside and at least 2 D on; one outside
    45° counts as straight beside.
    """
    size = np.maximum(diameters[:, None], diameters)
    on, aside = (along - along[:, None]) / size, (across - across[:, None]) / size
    is_beside = np.abs(aside) > np.abs(on) + _ROUNDING
    is_ahead = (on > _ROUNDING) & (~is_beside | ((np.abs(aside) < _FREE_SPACING) & (on >= _LEAST_SPACING - _ROUNDING)))
    left, right = (np.where(is_beside & (sign * aside > 0), np.abs(aside), np.inf).min(axis=1) for sign in (-1, 1))
    return Shielding(
        np.where(is_ahead, on, np.inf).min(axis=1), np.minimum(left, right), np.maximum(left, right) < _FREE_SPACING
    )


def layout_turns(x: Array, y: Array, diameter: float) -> Array:
    """The angles of the smallest rectangles around the piles in degrees, from +x towards +y and within ±45°. Places and
    diameter in m."""
    compass = np.exp(2j * np.pi * np.arange(_COMPASS) / _COMPASS)
    points = x + 1j * y
    outer = points[np.unique(np.argmax((points * compass[:, None]).real, axis=1))]
    angles = np.append(0, (np.angle(outer - outer[:, None], deg=True).ravel() + 45) % 90 - 45)
    turned = outer * np.exp(-1j * np.radians(angles))[:, None]
    areas = (np.ptp(turned.real, axis=1) + diameter) * (np.ptp(turned.imag, axis=1) + diameter)
    return np.asarray(angles[areas <= _SAME_AREA * areas.min()])


def layout_turn(x: Array, y: Array, diameter: float, aim: float = 0.0) -> float:
    """The angle of a layout's own axes: of those rectangles, that nearest to the direction `aim`."""
    tied = layout_turns(x, y, diameter)
    nearest = tied[np.argmin(np.round(np.abs((tied - aim + 45) % 90 - 45), 6))]
    return 0.0 if 0 in tied and abs(nearest) < _SAME_TURN else float(nearest)
