"""LaTeX from prose as formula nodes. latex2mathml accepts nearly anything, so the checking is done here."""

import html
import re
from dataclasses import replace
from functools import lru_cache
from xml.etree.ElementTree import Element

from ..language import limits
from ..language.diagnostics import CaseError, suggest
from .nodes import (
    OVERBAR,
    UNDERBAR,
    Accent,
    Face,
    Fenced,
    Fraction,
    Limits,
    Matrix,
    Node,
    Radical,
    Role,
    Row,
    Scripts,
    Space,
    Styled,
    Symbol,
    row,
)

_STRUCTURE = """frac dfrac tfrac binom sqrt left right big Big bigg Bigg bigl bigr Bigl Bigr text textrm textbf textit
mbox mathrm mathbf mathit mathcal mathbb boldsymbol operatorname bar overline underline hat widehat tilde widetilde
dot ddot vec check overset underset overbrace underbrace quad qquad limits displaystyle textstyle begin end
sin cos tan cot arcsin arccos arctan sinh cosh tanh coth exp ln lg log min max lim det"""
_COMMANDS = frozenset(_STRUCTURE.split())
_ENVIRONMENTS = {"cases": ("{", ""), "aligned": ("", ""), "matrix": ("", ""), "pmatrix": ("(", ")")}
_ENVIRONMENTS |= {"bmatrix": ("[", "]"), "vmatrix": ("|", "|"), "array": ("", "")}
_ACCENTS = {
    "¯": OVERBAR,
    "―": OVERBAR,
    "^": "\u0302",
    "~": "\u0303",
    "˙": "\u0307",
    "¨": "\u0308",
    "→": "\u20d7",
}
_ACCENTS |= {"ˇ": "\u030c", "⏞": "⏞"}
_ROLES: dict[str, Role] = {
    **dict.fromkeys("+−±∓", "sum"),
    **dict.fromkeys("·⋅×÷∗", "product"),
    **dict.fromkeys("=<>≤≥≈≠≡∼≃≅≪≫→←⇒⇐⇔↔⟶⟹∈∝⩽⩾:≙≔", "relation"),
    **dict.fromkeys(",;", "separator"),
    **dict.fromkeys("∑∏∫∬∭∮", "large"),
}
_ARITY = {
    "mfrac": 2,
    "mroot": 2,
    "msub": 2,
    "msup": 2,
    "msubsup": 3,
    "munder": 2,
    "mover": 2,
    "munderover": 3,
}
_FACES: dict[str, Face] = {
    "normal": "upright",
    "italic": "italic",
    "bold": "bold",
    "bold-italic": "bold-italic",
}
_TEXT_GROUP = r"\\(?:text|textrm|textbf|textit|mbox)\s*\{[^{}]*\}"


@lru_cache(maxsize=2048)
def latex_node(code: str) -> Node:
    """Errors raised here have no place yet."""
    from latex2mathml.converter import convert_to_element

    _validate(code)
    try:
        tree = convert_to_element(_prepared(code))
    except Exception as error:  # its exceptions have no common base
        reason = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", type(error).__name__.removesuffix("Error")).lower()
        raise _unreadable(reason) from None
    return _Converter().sequence(list(tree))


def _unreadable(reason: str) -> CaseError:
    return CaseError(f"this formula cannot be read: {reason}", hint="check its braces and the commands' arguments")


def _validate(code: str) -> None:
    from latex2mathml.symbols_parser import SYMBOLS

    if len(code) > limits.LATEX_LENGTH:
        raise CaseError("this formula is too long", hint="split it into several")
    opened = 0
    for token in re.findall(r"\\[a-zA-Z]+|\\.|[{}]", code, re.S):
        opened += (token == "{") - (token == "}")
        if not 0 <= opened <= limits.BRACKET_DEPTH:
            break
        if token[1:].isalpha() and token[1:] not in _COMMANDS and token not in SYMBOLS:
            known = [f"\\{name}" for name in _COMMANDS] + [name for name in SYMBOLS if name[1:].isalpha()]
            raise CaseError(f"unknown LaTeX command `{token}`", hint=suggest(token, known, "leave it out"))
    if opened:
        raise _unreadable("its braces do not match" if opened <= limits.BRACKET_DEPTH else "it is nested too deeply")
    for name in re.findall(r"\\begin\s*\{([^{}]*)\}", code):
        if name not in _ENVIRONMENTS:
            raise CaseError(f"unknown LaTeX environment `{name}`", hint=suggest(name, _ENVIRONMENTS))
    for text in re.findall(_TEXT_GROUP, code):
        if re.search(r"\\[a-zA-Z]|(?<!\\)\$", text[1:]):
            raise CaseError("`\\text` holds plain text only", hint="close the text before the command or formula")


def _prepared(code: str) -> str:
    def outside_text(match: re.Match[str]) -> str:
        # % would begin a comment and lose the rest; a comma between digits is a decimal comma.
        return {"%": r"\%", ",": "{,}"}.get(match[0], match[0])

    code = re.sub(rf"{_TEXT_GROUP}|\\.|%|(?<=[0-9]),(?=[0-9])", outside_text, code)
    code = re.sub(r"\^\s*(?:\\circ\b|\{\s*\\circ\s*\})", "°", code)

    code = re.sub(r"\\mathrm\s*\{\s*([A-Za-z])\s*\}", r"{\\mathrm \1}", code)  # one letter in braces stays italic

    def environment(match: re.Match[str]) -> str:
        opening, closing = _ENVIRONMENTS.get(match[2], ("", ""))
        if match[2] == "aligned":
            return r"\begin{array}{rl}" if match[1] == "begin" else r"\end{array}"
        if match[2] == "cases" or not opening:
            return match[0]
        return rf"\left{opening}\begin{{matrix}}" if match[1] == "begin" else rf"\end{{matrix}}\right{closing}"

    return re.sub(r"\\(begin|end)\s*\{(\w+)\}", environment, code)


def _text(element: Element) -> str:
    return html.unescape(element.text or "").replace("\u00a0", " ")


class _Converter:
    def __init__(self, upright: bool = False) -> None:
        self.upright = upright  # in subscripts, as in the calculation lines

    def sequence(self, elements: list[Element]) -> Node:
        if len(elements) > 1 and elements[0].get("fence") == "true" and elements[0].get("form") == "prefix":
            closed = elements[-1].get("form") == "postfix"
            body = self.sequence(elements[1:-1] if closed else elements[1:])
            return Fenced(_text(elements[0]), body, _text(elements[-1]) if closed else "")
        nodes = list(row(*map(self.node, elements)).items)
        for index, node in enumerate(nodes):
            before = nodes[index - 1] if index else Symbol("(")
            after_operator = isinstance(before, Symbol) and (before.role != "plain" or before.text in "([")
            if isinstance(node, Symbol) and node.role == "sum" and after_operator:
                nodes[index] = replace(node, role="plain")  # a sign
        return nodes[0] if len(nodes) == 1 else Row(tuple(nodes))

    def node(self, element: Element) -> Node:
        tag, parts = element.tag, list(element)
        if len(parts) != _ARITY.get(tag, len(parts)):
            raise _unreadable("an argument is missing")
        match tag:
            case "mi" | "mn" | "mo" | "mtext":
                return self.symbol(element)
            case "mspace" if not element.get("linebreak"):
                width = re.match(r"-?[0-9.]+(?=em)", element.get("width", ""))
                return Space(float(width[0]) if width else -0.17)
            case "mrow" if len(parts) == 1 and _text(parts[0]) == ",":
                return Symbol(",")
            case "mrow" | "mtd":
                return self.sequence(parts)
            case "mstyle" if display := element.get("displaystyle"):
                return Styled(self.sequence(parts), display == "true")
            case "mfrac":
                return Fraction(self.node(parts[0]), self.node(parts[1]), element.get("linethickness") != "0")
            case "msqrt":
                return Radical(self.sequence(parts))
            case "mroot":
                return Radical(self.node(parts[0]), self.node(parts[1]))
            case "msub" | "msup" | "msubsup":
                return self.scripts(tag, parts)
            case "munder" | "mover" | "munderover":
                return self.limits(tag, parts)
            case "mtable":
                return self.matrix(parts)
        raise CaseError("this formula uses LaTeX that is not supported", hint="several lines go in `\\begin{aligned}`")

    def symbol(self, element: Element) -> Node:
        text, face = _text(element), _FACES.get(element.get("mathvariant", ""))
        if element.tag == "mtext":
            return Symbol(re.sub(r"\\([&%$#_{} ])", r"\1", text).replace("\\,", "\u2009"), face=face or "upright")
        if text == "&" or (text.startswith("\\") and len(text) > 1):
            raise _unreadable(f"`{text}` has no meaning here")
        if len(text) > 1 and text.isalpha() and (element.tag == "mo" or text in _COMMANDS):
            return Symbol(text, "function")
        upright = element.tag != "mi" or (self.upright and text.isascii()) or text in "ΔΣπ"
        text = {"-": "−", "*": "∗", "ϕ": "φ", "ϵ": "ε"}.get(text, text)  # as in the calculation lines
        return Symbol(text, _ROLES.get(text, "plain"), face or ("upright" if upright else "italic"))

    def scripts(self, tag: str, parts: list[Element]) -> Node:
        base = self.node(parts[0])
        is_operator = isinstance(base, Symbol) and base.role in ("large", "function")
        sub = _Converter(not is_operator).node(parts[1]) if tag != "msup" else None
        sup = self.node(parts[-1]) if tag != "msub" else None
        if isinstance(base, Symbol) and (base.text in ("∑", "∏") or (base.text == "lim" and not sup)):
            return Limits(base, sub, sup)
        if isinstance(sup, Symbol) and sup.text in ("′", "″", "‴"):
            return Scripts(base, sub, None, "′″‴".index(sup.text) + 1)
        if isinstance(base, Scripts) and base.sub is None and base.sup is None:
            return Scripts(base.base, sub, sup, base.primes)
        return Scripts(base, sub, sup)

    def limits(self, tag: str, parts: list[Element]) -> Node:
        base, mark = self.node(parts[0]), _text(parts[1]) if parts[1].tag == "mo" else ""
        if tag == "mover" and mark in _ACCENTS:
            return Accent(base, _ACCENTS[mark])
        if tag == "munder" and mark in ("―", "⏟"):
            return Accent(base, UNDERBAR if mark == "―" else mark)
        under = self.node(parts[1]) if tag != "mover" else None
        return Limits(base, under, self.node(parts[-1]) if tag != "munder" else None)

    def matrix(self, lines: list[Element]) -> Node:
        rows = tuple(tuple(self.node(cell) for cell in line) for line in lines)
        longest = max(lines, key=len, default=None)
        if longest is None or not len(longest):
            raise _unreadable("its environment is empty")
        alignments = "".join(cell.get("columnalign", "center")[0] for cell in longest)
        return Matrix(rows, alignments, 0.28 if alignments == "rl" else 0.9)
