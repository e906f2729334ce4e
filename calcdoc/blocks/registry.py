"""All blocks by name. A new solver is entered here."""

from ..language.diagnostics import CaseError, Span, nearest
from ..language.names import keyword
from . import (
    baugrund,
    diagramm,
    fe_bettung,
    fe_schnittgroessen,
    laermschutzwand,
    normwerte,
    pfahl_abschaetzung,
    pfahl_axial,
    pfahl_quer,
    pfahl_stahlbeton,
    pfahl_starr,
    pfahl_zug,
    pfahlabstand,
    pfahlgruppe,
    pfahlrost,
    probebelastung,
    schalenmodell,
    tabelle,
    variation,
)
from .declaration import Block, Field

# These two steer the case itself, so the runner carries them out.
CALC = Block("calc", "Definitions, functions, `nachweis` and `bedingung`, a line each.", lambda sheet: None)
INCLUDE = Block(
    "einfügen",
    "Another file's text and blocks, evaluated here with the current values.",
    lambda sheet: None,
    inputs=(Field("datei", "Datei", "the Markdown file", required=True),),
)
_MODULES = (
    tabelle,
    diagramm,
    baugrund,
    normwerte,
    variation,
    pfahlrost,
    pfahl_axial,
    pfahl_zug,
    probebelastung,
    pfahl_quer,
    pfahl_stahlbeton,
    pfahl_starr,
    laermschutzwand,
    pfahlgruppe,
    fe_bettung,
    fe_schnittgroessen,
    schalenmodell,
    pfahlabstand,
    pfahl_abschaetzung,
)
BLOCKS: dict[str, Block] = {keyword(block.name): block for block in (CALC, INCLUDE, *(m.BLOCK for m in _MODULES))}
_LISTING_LANGUAGES = ("scala", "tcl", "cal", "cmake", "latex", "text", "toml")


def find_block(kind: Span) -> Block | None:
    """None for an ordinary code listing. A near miss would silently skip a calculation, so it is an error."""
    word = keyword(kind.text).strip("{}.")
    if word in BLOCKS:
        return BLOCKS[word]
    meant = nearest(word, BLOCKS, 0.74) or next((name for name in BLOCKS if word.startswith(name)), None)
    if word not in _LISTING_LANGUAGES and (meant or word.startswith("pfahl")):
        hint = "for a code listing, write ```text; `calcdoc blocks` lists the blocks"
        guess = f"; did you mean `{BLOCKS[meant].name}`?" if meant else ""
        raise CaseError(f"unknown block `{kind.text}`{guess}", kind, hint)
    return None
