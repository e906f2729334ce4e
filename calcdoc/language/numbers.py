"""Reading numbers as people type them, and rounding them as engineers do.

Between the two, digits travel as text in Python's notation ("0.750", "1.5e-7"), which keeps trailing zeros.
"""

import math
import re
from contextvars import ContextVar
from decimal import ROUND_HALF_UP, Context, Decimal

from . import limits
from .diagnostics import CaseError, Span

NOISE = 1e-9
NUMBER = r"[0-9]+(?:[.,][0-9]+)*(?:[eE][-+−]?[0-9]+)?"
GROUP_GAP = "\u202f"
SIGNIFICANT: ContextVar[int] = ContextVar("significant", default=0)  # `stellen`, while a case is calculated

_GROUPED = r"[1-9][0-9]{0,2}(?:%s[0-9]{3})"
_PLAIN_RANGE = range(-6, 9)  # powers of ten that print without an exponent
_WIDE = Context(prec=700, rounding=ROUND_HALF_UP)


def may_be_thousands(text: str, mark: str = ".") -> bool:
    return re.fullmatch(_GROUPED % re.escape(mark), text) is not None


def read_number(span: Span) -> str:
    """The digits of a number token, without thousands marks."""
    text, source = "".join(span.text.split()), span.source
    if len(text) > limits.NUMBER_LENGTH:
        raise CaseError(f"a number has at most {limits.NUMBER_LENGTH} characters", span, "write it as 1,5e9")
    foreign = "." if source.decimal_mark == "," else "," if source.decimal_mark and source.is_data else ""
    if foreign and may_be_thousands(text, foreign):
        whole, decimal = text.replace(foreign, ""), text.replace(foreign, source.decimal_mark)
        raise CaseError(
            f"`{text}` is ambiguous: it may mean {whole} or {decimal.rstrip('0').rstrip(',.')}",
            span,
            f"this file uses `{source.decimal_mark}` as its decimal mark; write {whole} or {decimal}",
        )
    mantissa, _, exponent = text.lower().replace("−", "-").partition("e")
    if len(re.findall("[.,]", mantissa)) > 1:
        if re.fullmatch(_GROUPED % r"\." + "+(?:,[0-9]+)?", mantissa):
            mantissa = mantissa.replace(".", "")
        elif source.is_data and re.fullmatch(_GROUPED % "," + r"+(?:\.[0-9]+)?", mantissa):
            mantissa = mantissa.replace(",", "")
        else:
            raise CaseError(f"`{text}` is not a number", span, "write 4438,75; separate arguments with `;`")
    digits = mantissa.replace(",", ".") + (f"e{int(exponent)}" if exponent else "")
    if not math.isfinite(float(digits)) or (float(digits) == 0 and mantissa.strip("0.,")):
        raise CaseError(f"`{text}` is too large or too small", span, "numbers range from 1e-308 to 1e308")
    return digits


def _half_up(value: float, decimals: int) -> Decimal:
    # 2,675 is stored as 2,67499…; cutting off the float's noise first lets it round up.
    wanted = Decimal(value).adjusted() + 1 + decimals
    tidy = Decimal(f"{value:.13e}" if wanted < 14 else repr(value))
    result = tidy.quantize(Decimal(1).scaleb(-decimals), context=_WIDE)
    return result if result else result.copy_abs()


def fixed(value: float, decimals: int) -> str:
    return f"{_half_up(value, decimals):f}"


def default_decimals(value: float) -> int:
    """Three decimals, and from three to nine significant digits."""
    power = Decimal(value).adjusted() if value else 0
    return min(max(3, 2 - power), 8 - power) if power < _PLAIN_RANGE.stop else 3 - power


def rounded(value: float, extra: int = 0) -> str:
    """The default digits of a result, or `extra` more, without trailing zeros."""
    result = _half_up(value, default_decimals(value) + extra).normalize(_WIDE)
    if not result or result.adjusted() in _PLAIN_RANGE:
        return f"{result:f}"
    return f"{result:e}".replace("e+", "e")


def as_asked(value: float, most: int | None = None) -> str | None:
    """With the digits of `stellen`, but all whole ones and at `most` so many decimals. None leaves the default."""
    power = Decimal(value).adjusted() if value else 0
    if power >= _PLAIN_RANGE.stop:
        return None if most is None else rounded(value)
    if not SIGNIFICANT.get() or power not in _PLAIN_RANGE:
        return None if most is None else fixed(value, most)
    decimals = max(0, SIGNIFICANT.get() - 1 - power)
    digits = fixed(value, decimals if most is None else min(decimals, most))
    return None if most is None and math.isclose(float(digits), value, rel_tol=1e-12) else digits


def last_place(digits: str) -> float:
    """One unit of the last digit."""
    return float(Decimal(1).scaleb(int(Decimal(digits).as_tuple().exponent)))


def german(digits: str) -> str:
    """Digits as running text: decimal comma, minus sign, power of ten."""
    mantissa, _, exponent = digits.partition("e")
    power = "·10" + exponent.translate(str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")) if exponent else ""
    return mantissa.replace(".", ",").replace("-", "−") + power


def grouped(text: str) -> str:
    """A number in German with gaps between its thousands, from five whole digits on."""
    return re.sub(r"(?<![0-9,])[0-9]{5,}", lambda whole: re.sub(r"\B(?=(...)+$)", GROUP_GAP, whole[0]), text)


def order(left: float, right: float) -> int:
    """−1, 0 or 1 as `left` is less than, equal to or greater than `right`, float noise aside."""
    if math.isclose(left, right, rel_tol=NOISE):
        return 0
    return -1 if left < right else 1
