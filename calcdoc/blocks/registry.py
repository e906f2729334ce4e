"""All blocks by name. A new solver is entered here."""

from functools import cache
from importlib import import_module

from ..language.diagnostics import CaseError, Span, nearest
from ..language.names import keyword
from .declaration import Block, Field

# These two steer the case itself, so the runner carries them out.
CALC = Block("calc", "Definitions, functions, `nachweis` and `bedingung`, a line each.", lambda sheet: None)
INCLUDE = Block(
    "einfügen",
    "Another file's text and blocks, evaluated here with the current values.",
    lambda sheet: None,
    inputs=(Field("datei", "Datei", "the Markdown file", required=True),),
)
_BUILT_IN = {keyword(block.name): block for block in (CALC, INCLUDE)}
# Each of the others is the `BLOCK` of the module named like it, which is loaded when a case uses it.
_NAMES = (
    "calc",
    "einfügen",
    "tabelle",
    "diagramm",
    "baugrund",
    "normwerte",
    "variation",
    "pfahlrost",
    "pfahl-axial",
    "pfahl-zug",
    "probebelastung",
    "pfahl-quer",
    "pfahl-stahlbeton",
    "pfahl-starr",
    "lärmschutzwand",
    "pfahlgruppe",
    "fe-bettung",
    "fe-schnittgrößen",
    "schalenmodell",
    "pfahlabstand",
    "pfahl-abschätzung",
)
NAMES = {keyword(name): name for name in _NAMES}
_LISTING_LANGUAGES = ("scala", "tcl", "cal", "cmake", "latex", "text", "toml")


@cache
def block_named(word: str) -> Block:
    """`word` is a key of `NAMES`."""
    block: Block = _BUILT_IN.get(word) or import_module(f".{word.replace('-', '_')}", __package__).BLOCK
    return block


def all_blocks() -> list[Block]:
    return [block_named(word) for word in NAMES]


def find_block(kind: Span) -> Block | None:
    """None for an ordinary code listing. A near miss would silently skip a calculation, so it is an error."""
    word = keyword(kind.text).strip("{}.")
    if word in NAMES:
        return block_named(word)
    meant = nearest(word, NAMES, 0.74) or next((name for name in NAMES if word.startswith(name)), None)
    if word not in _LISTING_LANGUAGES and (meant or word.startswith("pfahl")):
        hint = "for a code listing, write ```text; `calcdoc blocks` lists the blocks"
        guess = f"; did you mean `{NAMES[meant]}`?" if meant else ""
        raise CaseError(f"unknown block `{kind.text}`{guess}", kind, hint)
    return None
