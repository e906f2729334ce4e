"""Telling a column of labels, such as the position numbers 1.1 and 7.10, from one of numbers."""

import re
from collections.abc import Sequence
from itertools import pairwise

_HEADER = re.compile(
    r".*(?:[ ._-](?:nr|no|id)|nummer)|(?:lfd|pos|pfahl|last|lf)?nr|pos|position|oz|ordnungszahl|ziffer|ziff|no|id|item"
    r"|#|lastfall|lf|lk|fall|kombination|achse|pfahl|schicht|punkt|knoten|bauteil|bezeichnung|name|abschnitt|kapitel"
)
_NO_UNIT = re.compile(r" ?[\[(][-–−1]?[\])]$")
_OUTLINE = re.compile(r"[1-9][0-9]{0,2}(?:\.[0-9]{1,2})*\.?")


def names_labels(header: str) -> bool:
    name = _NO_UNIT.sub("", header)
    # N_r and n_r are symbols.
    return not re.match(r".?_", name) and bool(_HEADER.fullmatch(name.lower().rstrip(".:")))


def has_unit(header: str) -> bool:
    return _NO_UNIT.sub("", header).endswith(("]", ")"))


def may_be_positions(header: str, texts: Sequence[str]) -> bool:
    """Whether the cells look like those of an outline, under a header that is neither a symbol nor has a unit."""
    return not (has_unit(header) or len(header) < 3 or "_" in header) and all(map(_OUTLINE.fullmatch, texts))


def counts_positions(header: str, texts: Sequence[str]) -> bool:
    """Whether they also count up as an outline does."""
    if not may_be_positions(header, texts):
        return False
    levels = [tuple(map(int, text.rstrip(".").split("."))) for text in texts]
    return len(levels) > 1 and all(
        above < below and (below[-1] <= 1 or len(below) == 1 or below == (*above[:-1], above[-1] + 1))
        for above, below in pairwise(levels)
    )


def would_be_misprinted(text: str) -> bool:
    """As a number, 7.10 would print as 7,10, and 007 or 100234 would not stay as they are."""
    return bool(re.search(r"\.|^0[0-9]|[0-9]{5}|[0-9][eE][0-9]", text))
