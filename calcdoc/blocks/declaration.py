"""What a block takes and gives. One declaration drives validation, `calcdoc blocks` and the list of symbols."""

from __future__ import annotations

import re
from collections.abc import Callable
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

from ..language.names import keyword

if TYPE_CHECKING:
    from .sheet import Sheet


@dataclass(frozen=True)
class Field:
    """An input or a table column. `meaning` is German, for the report; `help` is English, for the manual."""

    name: str
    meaning: str
    help: str
    kind: Literal["number", "integer", "choice", "text", "block", "formula"] = "text"
    unit: str = ""
    # The plausible range in `unit`. It is wide: it is there to catch a slip of unit, not to judge a design.
    low: float = float("-inf")
    high: float = float("inf")
    # The choices, the words allowed in place of a number, or the kinds of block referred to.
    words: tuple[str, ...] = ()
    default: str | None = None
    required: bool = False
    or_zero: bool = False  # 0 is allowed although it lies outside the range

    @property
    def is_numeric(self) -> bool:
        return self.kind in ("number", "integer")

    def matches(self, written: str) -> bool:
        """Symbols are told apart by letter case, words are not."""
        is_word = not self.is_numeric or (len(self.name) > 1 and self.name.isascii() and self.name.isalpha())
        return written == self.name or (is_word and len(written) > 1 and keyword(written) == keyword(self.name))


def number(
    name: str,
    unit: str,
    span: tuple[float, float],
    meaning: str,
    help: str,
    *,
    default: str | None = None,
    required: bool = False,
    words: tuple[str, ...] = (),
    or_zero: bool = False,
) -> Field:
    return Field(name, meaning, help, "number", unit, *span, words, default, required, or_zero)


def integer(name: str, span: tuple[int, int], meaning: str, help: str, *, required: bool = False) -> Field:
    return Field(name, meaning, help, "integer", "", *span, required=required)


def choice(
    name: str,
    words: tuple[str, ...],
    meaning: str,
    help: str,
    *,
    default: str | None = None,
    required: bool = False,
) -> Field:
    return Field(name, meaning, help, "choice", words=words, default=default, required=required)


def reference(name: str, kinds: tuple[str, ...], meaning: str, help: str, *, required: bool = False) -> Field:
    return Field(name, meaning, help, "block", words=kinds, required=required)


TITLE = Field("titel", "Titel", "caption")
TABLE_FILE = (
    Field("datei", "Datei", "CSV or XLSX file that holds the table"),
    Field("blatt", "Tabellenblatt", "sheet of the XLSX file, if it has several"),
)


@dataclass(frozen=True)
class Result:
    """A final `i` in the name stands for the number of a row."""

    name: str
    unit: str
    meaning: str
    help: str

    def matches(self, name: str) -> bool:
        return re.fullmatch(re.sub("(?<=[_,])i$", "[0-9]+", re.escape(self.name)), name) is not None


@dataclass(frozen=True)
class Block:
    name: str
    summary: str
    run: Callable[[Sheet], None]
    inputs: tuple[Field, ...] = ()
    columns: tuple[Field, ...] = ()
    results: tuple[Result, ...] = ()
    # A block of any columns, whose further lines are formulas.
    free_table: bool = False
