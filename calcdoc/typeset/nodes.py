"""What a formula looks like, before it has a size. Expressions and LaTeX both become these nodes."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

Role = Literal["plain", "sum", "product", "relation", "separator", "function", "large"]
Face = Literal["upright", "italic", "bold", "bold-italic"]


@dataclass(frozen=True)
class Symbol:
    text: str
    role: Role = "plain"  # decides the spacing, and where a line may break
    face: Face = "upright"


@dataclass(frozen=True)
class Space:
    width: float


@dataclass(frozen=True)
class Row:
    items: tuple[Node, ...]


@dataclass(frozen=True)
class Fraction:
    above: Node
    below: Node
    ruled: bool = True


@dataclass(frozen=True)
class Scripts:
    base: Node
    sub: Node | None = None
    sup: Node | None = None
    primes: int = 0


@dataclass(frozen=True)
class Limits:
    base: Node
    under: Node | None = None
    over: Node | None = None


@dataclass(frozen=True)
class Radical:
    body: Node
    degree: Node | None = None


@dataclass(frozen=True)
class Fenced:
    opening: str
    body: Node
    closing: str


@dataclass(frozen=True)
class Accent:
    base: Node
    mark: str  # a combining character; the overbar and underbar are drawn as rules


@dataclass(frozen=True)
class Matrix:
    rows: tuple[tuple[Node, ...], ...]
    alignments: str  # l, c or r for each column
    gap: float = 0.9


@dataclass(frozen=True)
class Styled:
    body: Node
    display: bool


Node = Symbol | Space | Row | Fraction | Scripts | Limits | Radical | Fenced | Accent | Matrix | Styled

OVERBAR, UNDERBAR = "\u0304", "\u0332"


def row(*nodes: Node) -> Row:
    """The nodes side by side. Inner rows dissolve, so that a line can break inside them."""
    return Row(tuple(item for node in nodes for item in (node.items if isinstance(node, Row) else (node,))))


def plain_text(node: Node) -> str:
    """The formula on one line, for screen readers and bookmarks. Of an expression, it is valid case language."""
    match node:
        case Symbol(text, "sum" | "product" | "relation"):
            return f" {text} "
        case Symbol(text, "separator"):
            return f"{text} "
        case Symbol(text):
            return text
        case Space():
            return ""
        case Row(items):
            return "".join(map(plain_text, items))
        case Fraction(above, below):
            return f"(({plain_text(above)}) / ({plain_text(below)}))"
        case Scripts(base, sub, sup, primes):
            lower = f"_{plain_text(sub)}" if sub else ""
            return plain_text(base) + "'" * primes + lower + (f"^({plain_text(sup)})" if sup else "")
        case Limits(base, under, over):
            return plain_text(Scripts(base, under, over))
        case Radical(body, degree):
            return f"({plain_text(body)})^(1/{plain_text(degree)})" if degree else f"sqrt({plain_text(body)})"
        case Fenced(opening, body, closing):
            function = {"|": "abs", "⌈": "ceil", "⌊": "floor"}.get(opening)
            return f"{function}({plain_text(body)})" if function else opening + plain_text(body) + closing
        case Accent(base, mark):
            return plain_text(base) + mark
        case Matrix(rows):
            return "; ".join(" ".join(map(plain_text, cells)) for cells in rows)
        case Styled(body):
            return plain_text(body)
