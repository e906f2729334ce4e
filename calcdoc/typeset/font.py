"""Metrics of the bundled fonts, and subsets of them for embedding."""

import io
import unicodedata
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from fontTools.ttLib import TTFont

from ..language.diagnostics import CaseError
from ..resources import FONTS
from .nodes import Face

MATH_FONT = FONTS / "STIXTwoMath-Regular.ttf"
TEXT_FONT = FONTS / "STIXTwoText-Regular.ttf"
UNITS_PER_EM = 1000


@dataclass(frozen=True)
class Glyph:
    index: int
    character: str  # empty for a size variant, which has no code point
    meaning: str  # the plain character that a search should find
    width: float
    left: float
    right: float
    top: float
    bottom: float
    italic_correction: float
    accent_position: float


@cache
def _font(path: Path = MATH_FONT) -> Any:
    font = TTFont(path, lazy=True)
    font.setGlyphOrder([f"glyph{index}" for index in range(font["maxp"].numGlyphs)])  # spares reading their names
    return font


@cache
def _names(path: Path = MATH_FONT) -> dict[int, str]:
    return dict(_font(path).getBestCmap())


@cache
def constant(name: str) -> float:
    """A length from the OpenType MATH table."""
    value = getattr(_font()["MATH"].table.MathConstants, name)
    return float(getattr(value, "Value", value)) / UNITS_PER_EM


@cache
def _per_glyph() -> tuple[dict[str, Any], dict[str, Any]]:
    info = _font()["MATH"].table.MathGlyphInfo
    italics, accents = info.MathItalicsCorrectionInfo, info.MathTopAccentAttachment
    return (
        dict(zip(italics.Coverage.glyphs, italics.ItalicsCorrection, strict=True)),
        dict(zip(accents.TopAccentCoverage.glyphs, accents.TopAccentAttachment, strict=True)),
    )


def _glyph(name: str, character: str, meaning: str) -> Glyph:
    font, (italics, accents) = _font(), _per_glyph()
    outline, width = font["glyf"][name], font["hmtx"][name][0]
    lengths = (
        width,
        *(getattr(outline, edge, 0) for edge in ("xMin", "xMax", "yMax", "yMin")),
        italics[name].Value if name in italics else 0,
        accents[name].Value if name in accents else width / 2,
    )
    return Glyph(font.getGlyphID(name), character, meaning, *(length / UNITS_PER_EM for length in lengths))


@cache
def glyph(character: str, face: Face = "upright") -> Glyph:
    styled = _styled(character, face)
    if ord(styled) not in _names():
        raise missing_glyph(character)
    meaning = unicodedata.normalize("NFKC", styled) if ord(styled) > 0xFFFF or styled == "ℎ" else styled
    return _glyph(_names()[ord(styled)], styled, meaning)


def missing_glyph(character: str) -> CaseError:
    message = f"the report's fonts have no `{character}` (U+{ord(character):04X})"
    return CaseError(message, hint="use another character")


def _styled(character: str, face: Face) -> str:
    if face == "upright":
        return character
    if (character, face) == ("h", "italic"):
        return "ℎ"
    name = unicodedata.name(character, "")
    for word in ("LATIN ", "GREEK ", "LETTER ", "LUNATE "):
        name = name.replace(word, "")
    try:
        return unicodedata.lookup(f"MATHEMATICAL {face.replace('-', ' ').upper()} {name}")
    except KeyError:
        return character


@cache
def variants(character: str, vertical: bool = True) -> tuple[Glyph, ...]:
    """The sizes in which a bracket, root or accent comes, smallest first."""
    base, table = glyph(character), _font()["MATH"].table.MathVariants
    names, constructions = (
        (table.VertGlyphCoverage.glyphs, table.VertGlyphConstruction)
        if vertical
        else (table.HorizGlyphCoverage.glyphs, table.HorizGlyphConstruction)
    )
    name = _names()[ord(character)]
    if name not in names:
        return (base,)
    records = constructions[names.index(name)].MathGlyphVariantRecord
    return (
        base,
        *(_glyph(record.VariantGlyph, "", character) for record in records if record.VariantGlyph != name),
    )


@cache
def outline_path(index: int) -> str:
    """A glyph as SVG path data, in font units with y upward."""
    from fontTools.pens.svgPathPen import SVGPathPen

    glyphs = _font().getGlyphSet()
    pen = SVGPathPen(glyphs)
    glyphs[_font().getGlyphName(index)].draw(pen)
    return str(pen.getCommands())


def text_width(text: str) -> float:
    """The width of running text, without kerning."""
    names, widths = _names(TEXT_FONT), _font(TEXT_FONT)["hmtx"]
    return float(sum(widths[names[ord(c)]][0] if ord(c) in names else 800 for c in text)) / UNITS_PER_EM


def formula_font(indices: list[int]) -> bytes:
    """These glyphs of the math font, numbered from 1. Building it anew is much quicker than cutting down the whole."""
    from fontTools.fontBuilder import FontBuilder
    from fontTools.pens.recordingPen import DecomposingRecordingPen
    from fontTools.pens.ttGlyphPen import TTGlyphPen

    source, outlines = _font(), {}
    names, shapes = [source.getGlyphName(index) for index in (0, *indices)], source.getGlyphSet()
    for name in names:
        recording, pen = DecomposingRecordingPen(shapes), TTGlyphPen(None)
        shapes[name].draw(recording)
        recording.replay(pen)
        outlines[name] = pen.glyph()
    builder = FontBuilder(UNITS_PER_EM)
    builder.updateHead(created=source["head"].created, modified=source["head"].modified)
    builder.setupGlyphOrder(names)
    builder.setupGlyf(outlines)
    builder.setupHorizontalMetrics({name: source["hmtx"][name] for name in names})
    builder.setupHorizontalHeader(ascent=source["hhea"].ascent, descent=source["hhea"].descent)
    builder.font.recalcTimestamp = False
    data = io.BytesIO()
    builder.save(data)
    return data.getvalue()


def subset(path: Path, characters: str) -> bytes:
    """A small font for a browser."""
    from fontTools import subset as subsetting

    options = subsetting.Options(hinting=False, notdef_outline=True)
    options.drop_tables += ["MATH", "FFTM", *(("GSUB", "GPOS", "GDEF") if path == MATH_FONT else ())]
    subsetter = subsetting.Subsetter(options)
    subsetter.populate(text=characters)
    with TTFont(path, recalcTimestamp=False, recalcBBoxes=False) as font:
        subsetter.subset(font)
        data = io.BytesIO()
        font.save(data)
    return data.getvalue()
