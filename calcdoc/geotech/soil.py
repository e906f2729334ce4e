"""A layered soil profile. Depths count down from the ground surface, in m."""

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Layer:
    name: str
    top: float
    bottom: float
    kind: str = ""  # nicht tragend, nichtbindig, bindig or fels
    # By the column names of `baugrund`, in kN, m and degrees: q_c = 15 MN/m² is 15000.
    parameters: Mapping[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class SoilProfile:
    layers: tuple[Layer, ...]
    water_table: float | None = None

    @property
    def depth(self) -> float:
        return self.layers[-1].bottom
