"""A short rigid pile under a force H at the height h above the ground. In kN and m; depths count from the ground."""

from dataclasses import dataclass

import numpy as np

from .newton import Array

_SERVICE_POINTS = 4001  # so many that the trapezoidal rule leaves next to no shear or moment at the toe


def _running_integral(depths: Array, values: Array) -> Array:
    return np.concatenate([[0.0], np.cumsum(np.diff(depths) * (values[1:] + values[:-1]) / 2)])


def hansen_coefficient(depth_ratio: Array, surface: float, deep: float, rate: float) -> Array:
    """Brinch Hansen 1961: K = (K⁰ + K^∞ a z/b)/(1 + a z/b). The arguments are z/b, K⁰, K^∞ and a, without units."""
    return (surface + deep * rate * depth_ratio) / (1 + rate * depth_ratio)


@dataclass(frozen=True)
class Failure:
    """The soil resists in front above the pivot and behind below it. Each force, in kN and positive, acts at its depth.
    Depths are in m below the ground."""

    pivot: float
    front: float
    front_depth: float
    back: float
    back_depth: float


class LimitPressure:
    """The greatest reaction in kN/m, positive, at closely spaced depths in m; it reverses at the pivot, as in Brinch
    Hansen 1961. Summed by the trapezoidal rule. A depth occurs twice where the reaction jumps."""

    def __init__(self, depths: Array, reactions: Array) -> None:
        self.depths, self.reactions = depths, reactions
        self._forces, self._moments = (
            _running_integral(depths, reactions),
            _running_integral(depths, reactions * depths),
        )

    def down_to(self, length: float) -> "LimitPressure":
        """That of a pile of this length in m."""
        above = self.depths < length
        last = np.interp(length, self.depths, self.reactions)
        return LimitPressure(np.append(self.depths[above], length), np.append(self.reactions[above], last))

    def _pivots(self, lengths: Array | float, height: float) -> Array:
        """The moments about the load's line balance where half of their total lies above."""
        about_load = self._moments + height * self._forces
        return np.asarray(np.interp(np.interp(lengths, self.depths, about_load) / 2, about_load, self.depths))

    def failure(self, height: float) -> Failure:
        """Of the pile that reaches the last depth, loaded `height` m above the ground. It fails at H = front − back."""
        pivot = float(self._pivots(self.depths[-1], height))
        front, moment = (float(np.interp(pivot, self.depths, total)) for total in (self._forces, self._moments))
        back = float(self._forces[-1]) - front
        return Failure(pivot, front, moment / (front or 1), back, (float(self._moments[-1]) - moment) / (back or 1))

    def length_for(self, load: float, height: float) -> float | None:
        """The embedded length in m at which the pile just fails under `load` kN, `height` m above the ground; None if
        it lies beyond the last depth."""
        loads = 2 * np.interp(self._pivots(self.depths, height), self.depths, self._forces) - self._forces
        return float(np.interp(load, loads, self.depths)) if load <= loads[-1] else None


@dataclass(frozen=True)
class InService:
    """A rigid pile along its depth, after Kempfert 4.3 b."""

    depth: Array  # m below the ground
    modulus: Array  # k_s in kN/m³
    displacement: Array  # m, positive with H
    shear: Array  # kN, H at the ground
    moment: Array  # kNm, H h at the ground


def in_service(
    load: float, height: float, length: float, width: float, bedding: tuple[float, float], movement: tuple[float, float]
) -> InService:
    """Section forces by integrating σ = k_s u down the pile, so that their values at the toe test the equilibrium.

    Kempfert 4.3 b. `bedding` is k_s at the toe in kN/m³ and the exponent n of k_s (z/l)^n; `movement` is the
    displacement at the ground, positive with the load, and the depth of the pivot. In kN and m.
    """
    depth = (
        length * np.linspace(0, 1, _SERVICE_POINTS) ** 2
    )  # close at the top, where a small n makes the bedding steep
    modulus = bedding[0] * (depth / length) ** bedding[1]
    displacement = movement[0] * (1 - depth / movement[1])
    shear = load - _running_integral(depth, width * modulus * displacement)
    return InService(depth, modulus, displacement, shear, load * height + _running_integral(depth, shear))
