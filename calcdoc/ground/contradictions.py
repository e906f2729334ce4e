"""Where a sounding does not bear out the values that are typed for a layer. All bounds are our own."""

from ..geotech.soil import Slice
from .bearing import PARAMETERS
from .profile import Ground

_CONE_FACTORS = {
    "q_c": 1,
    "c_u": 10,
    "q_u": 5,
    "q_s,k": 10,
    "q_b,k": 1.25,
}  # q_c is at least so many times each of these
_IN_SAND = {"q_s,k": 40, "q_b,k": 3}  # that of the base for bored piles only
_FIRMEST = 25_000  # kN/m² of q_c, at which the tables end
_SHORTEST, _THIN = 0.5, 0.1  # m over which a mean says something; of a weak band, that may belong to the next layer
_ABOVE_MEAN, _ABOVE_CAPPED = 1.1, 1.25  # times the mean; times that in which firmer readings make up for nothing


def _claimed(ground: Ground, part: Slice, own: str, is_bored: bool) -> float:
    """The q_c in kN/m² that the typed values presume."""
    parameter = own if ground.gives(part, own) else PARAMETERS.get(part.layer.kind, "")
    if parameter not in _CONE_FACTORS or not ground.typed(part.number, parameter):
        return 0
    is_sand = part.layer.kind == "nichtbindig" and (is_bored or parameter != "q_b,k")
    factors = _CONE_FACTORS | (_IN_SAND if is_sand else {})
    return min(ground.amount(part, parameter) * factors[parameter], _FIRMEST)


def contradicted_layer(ground: Ground, top: float, bottom: float, own: str, is_bored: bool) -> tuple[str, float] | None:
    """The first between two depths, with the q_c that contradicts it. `own` is the column of the soil report's
    resistance, which stands in for the layer's strength."""
    first, last = ground.sounded or (0, 0)
    for part in ground.slices(max(top, first), min(bottom, last)):
        if not (claimed := _claimed(ground, part, own, is_bored)):
            continue
        mean = ground.cone_mean(part.top, part.bottom)
        capped = ground.cone_for(0).mean_of((claimed,), (claimed,), part.top, part.bottom)
        if part.thickness >= _SHORTEST and claimed > min(_ABOVE_MEAN * mean, _ABOVE_CAPPED * capped):
            return part.layer.name, min(mean, capped)
        is_typed_sand = part.layer.kind == "nichtbindig" and not ground.gives(part, own)
        for band in (ground.cone if is_typed_sand else ground.cone_for(claimed / 2)).weak_bands:
            upper, lower = max(band[0], part.top), min(band[1], part.bottom)
            if lower - upper > _THIN and claimed > (weak := ground.cone_mean(upper, lower)):
                return part.layer.name, weak
    return None
