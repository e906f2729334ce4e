"""Whether the bedding from a continuum model fits the group that uses it."""

import numpy as np

from ...ground.profile import need_ground
from ...sheet.sheet import Sheet
from ...sheet.solving import solved_as
from ...sheet.tabulate import quantity
from .envelope import Design
from .layout import Placed, read_piles
from .pile_types import row_bedding

_ASKEW = 0.2  # of the greatest displacement, that may be across the direction of a bedding or against it
_SAME_PLACE = 0.05  # m
_FURTHER = 2  # times the model's displacement, up to which its secants are used


def check_model_bedding(sheet: Sheet, piles: list[Placed], designs: list[Design]) -> None:
    """It holds for that model's soil, piles, direction of load and size of movement only."""
    if (rows := row_bedding(sheet)) is None:
        return
    model = solved_as(sheet, "bettungsverlauf").sheet

    def doubt(reason: str) -> None:
        sheet.coverage.doubts |= dict.fromkeys(("querwiderstand", "querschnitt", "verschiebung"), reason)

    turn = {"x": 1, "y": -1j, "gegen x": -1, "gegen y": 1j}[rows.direction]
    moves = np.array([design.characteristic.heads[:, :2] @ (1, 1j) for design in designs]) * turn
    if np.maximum(np.abs(moves.imag), -moves.real).max() > _ASKEW * np.abs(moves).max() + 1e-9:
        message = f"the bedding holds for a load along `{rows.direction}`, but piles move another way"
        hint = "give that block's `richtung`, or use a model for each direction"
        sheet.notice("askew", message, "bettungsverlauf", hint, rows.direction)
        doubt("Der Bettungsverlauf gilt für eine andere Lastrichtung.")
    if np.abs(moves).max() > _FURTHER * rows.displacement:
        message, hint = "the piles move more than twice as far as in the model", "export the run with the greatest load"
        sheet.notice("beyond_model", message, "bettungsverlauf", hint, quantity(rows.displacement, "mm", 1))
        doubt("Der Bettungsverlauf gilt für kleinere Verschiebungen.")
    modelled = read_piles(solved_as(model, "gruppe").sheet.trial({})) if "gruppe" in model.given else piles
    if not _is_same_layout(piles, modelled) or need_ground(model).profile != need_ground(sheet).profile:
        message, hint = "that bedding was found for other piles or another profile", "use a model of this group"
        sheet.notice("other_model", message, "bettungsverlauf", hint)
        doubt("Der Bettungsverlauf gilt für andere Pfähle oder einen anderen Baugrund.")
    if "no_points" in model.shown.notices:
        doubt("Der Bettungsverlauf hat in einer Schicht keinen Punkt.")


def _is_same_layout(piles: list[Placed], modelled: list[Placed]) -> bool:
    """Wherever the origin lies."""
    others = {pile.label: pile for pile in modelled}
    if {(one.label, one.size, one.toe, one.is_fixed) for one in piles} != {
        (one.label, one.size, one.toe, one.is_fixed) for one in modelled
    }:
        return False
    shifts = [complex(pile.x - others[pile.label].x, pile.y - others[pile.label].y) for pile in piles]
    return all(abs(shift - shifts[0]) < _SAME_PLACE for shift in shifts)
