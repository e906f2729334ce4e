"""Text to tokens. A unit is read together with the number it follows."""

import re
from dataclasses import dataclass
from typing import Literal

from .diagnostics import CaseError, Span
from .names import NAME, SUPERSCRIPTS
from .numbers import NUMBER, read_number
from .units import NO_UNIT, Unit, match_unit

_SPELLINGS = {
    **dict.fromkeys("−–‑", "-"),
    **dict.fromkeys("·×⋅∙", "*"),
    **{"**": "^", "÷": "/", "<=": "≤", ">=": "≥", "==": "=", "!=": "≠", "<>": "≠", "⩽": "≤", "⩾": "≥"},
}
_TOKEN = re.compile(
    rf"""(?P<skip>\s+|\#.*)
    |(?P<number>{NUMBER})
    |(?P<raised>⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]{{1,3}})
    |(?P<name>{NAME}(?:\.{NAME})?)
    |(?P<target>(?:[-−–]>|→)[\s\S]*)
    |(?P<symbol>\*\*|<=|>=|==|!=|<>|,(?=\s)|[-+*/^()<>=;≤≥≠⩽⩾−–‑·×⋅∙÷])""",
    re.X,
)
_GAP = re.compile(r"[^\S\n]*")
_LOWERED = str.maketrans(SUPERSCRIPTS, "0123456789-")
_HINTS = {
    ",": "separate arguments with `;`; a decimal comma needs a digit on both sides",
    ".": "a decimal point needs a digit on both sides",
    "_": "a name begins with a letter, and a subscript follows its `_`",
    "°": "a unit follows a number, as in `30°`",
    "%": "a unit follows a number, as in `5 %`",
    ":": "write `/` to divide and `=` to define",
    "|": "write `abs(x)` for a magnitude; a table row begins with `|`",
    "√": "write `sqrt(x)`",
    '"': "text has no place in a formula; a description follows `#`",
    **dict.fromkeys("[]{}", "formulas use round brackets only, and a unit follows its number without any"),
}


@dataclass(frozen=True, slots=True)
class Token:
    kind: Literal["number", "raised", "name", "target", "symbol", "end"]
    text: str
    span: Span
    unit: Unit = NO_UNIT


def tokenize(code: Span) -> list[Token]:
    source, position, tokens = code.source, code.start, []
    while position < code.end:
        match = _TOKEN.match(source.text, position, code.end)
        if not match:
            character = source.text[position]
            hint = _HINTS.get(character, "a formula holds numbers with units, names, + - * / ^ and brackets")
            raise CaseError(f"unexpected character `{character}`", Span(source, position, position + 1), hint)
        span, text = Span(source, *match.span()), match[0]
        match match.lastgroup:
            case "number":
                tokens.append(_number(span, code.end))
                span = tokens[-1].span
            case "raised":
                tokens.append(Token("raised", text.translate(_LOWERED), span))
            case "name":
                tokens.append(Token("name", text, span))
            case "target":
                tokens.append(Token("target", text, span))
            case "symbol":
                tokens.append(Token("symbol", _SPELLINGS.get(text, text), span))
        position = span.end
    return [*tokens, Token("end", "", Span(source, code.end, code.end))]


def _number(span: Span, end: int) -> Token:
    digits, text = read_number(span), span.source.text
    gap = _GAP.match(text, span.end, end)
    try:
        found = match_unit(text, gap.end() if gap else span.end, end)
    except CaseError as error:
        raise CaseError(error.message, span) from None
    if not found:
        return Token("number", digits, span)
    whole = Span(span.source, span.start, found[1])
    if text.startswith(("^", "**"), whole.end, end):
        raise CaseError(
            "it is unclear whether this power is meant for the unit or the whole value",
            whole,
            f"write `({whole.text})^…`",
        )
    return Token("number", digits, whole, found[0])
