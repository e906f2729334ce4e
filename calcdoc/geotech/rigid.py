"""A short rigid pile under a force H at the height h above the ground. In kN and m; depths count from the ground."""

from dataclasses import dataclass

import numpy as np

from .newton import Array


def _running_integral(depths: Array, values: Array) -> Array:
    return np.concatenate([[0.0], np.cumsum(np.diff(depths) * (values[1:] + values[:-1]) / 2)])


def hansen_coefficient(depth_ratio: Array, surface: float, deep: float, rate: float) -> Array:
    """Brinch Hansen 1961: K = (K⁰ + K^∞ a z/b)/(1 + a z/b)."""
    return (surface + deep * rate * depth_ratio) / (1 + rate * depth_ratio)


@dataclass(frozen=True)
class Failure:
    """The soil resists in front above the pivot and behind below it. Each force acts at its depth."""

    pivot: float
    front: float
    front_depth: float
    back: float
    back_depth: float


class LimitPressure:
    """The greatest reaction in kN/m at closely spaced depths. A depth occurs twice where the reaction jumps."""

    def __init__(self, depths: Array, reactions: Array) -> None:
        self.depths, self.reactions = depths, reactions
        self._forces, self._moments = (
            _running_integral(depths, reactions),
            _running_integral(depths, reactions * depths),
        )

    def _pivots(self, lengths: Array | float, height: float) -> Array:
        """The moments about the load's line balance where half of their total lies above."""
        about_load = self._moments + height * self._forces
        return np.asarray(np.interp(np.interp(lengths, self.depths, about_load) / 2, about_load, self.depths))

    def failure(self, height: float) -> Failure:
        """Of the pile that reaches the last depth."""
        pivot = float(self._pivots(self.depths[-1], height))
        front, moment = (float(np.interp(pivot, self.depths, total)) for total in (self._forces, self._moments))
        back = float(self._forces[-1]) - front
        return Failure(pivot, front, moment / front, back, (float(self._moments[-1]) - moment) / back)

    def length_for(self, load: float, height: float) -> float | None:
        """The length at which the pile just fails under this load; None if it lies beyond the last depth."""
        loads = 2 * np.interp(self._pivots(self.depths, height), self.depths, self._forces) - self._forces
        return float(np.interp(load, loads, self.depths)) if load <= loads[-1] else None


@dataclass(frozen=True)
class InService:
    depth: Array
    modulus: Array
    displacement: Array
    shear: Array
    moment: Array


def in_service(
    load: float, height: float, length: float, width: float, bedding: tuple[float, float], movement: tuple[float, float]
) -> InService:
    """Section forces by integrating σ = k_s u down the pile, so that their values at the toe test the equilibrium.

    Kempfert 4.3 b. `bedding` is k_s at the toe and the exponent n of k_s (z/l)^n; `movement` is the displacement at
    the ground and the depth of the pivot.
    """
    depth = length * np.linspace(0, 1, 4001) ** 2  # close at the top, where a small n makes the bedding steep
    modulus = bedding[0] * (depth / length) ** bedding[1]
    displacement = movement[0] * (1 - depth / movement[1])
    shear = load - _running_integral(depth, width * modulus * displacement)
    return InService(depth, modulus, displacement, shear, load * height + _running_integral(depth, shear))
