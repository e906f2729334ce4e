"""A box as PDF text operators, and the font they need. Text set this way is searchable."""

import hashlib
from dataclasses import replace
from typing import Any

import pydyf

from .boxes import Box, Rule
from .font import UNITS_PER_EM, Glyph, formula_font

FONT_RESOURCE = "CalcdocMath"


class PdfWriter:
    """Writes the formulas of one document and remembers their glyphs."""

    def __init__(self) -> None:
        self.used: dict[int, tuple[int, Glyph]] = {}  # by their index in the full font, each with its new one

    def operators(self, box: Box, em: float) -> bytes:
        """Draws the box below and right of the origin, in a space whose y runs downward."""
        text, rules = [f"0 g BT /{FONT_RESOURCE} 1 Tf"], []
        for x, y, part in box.flattened():
            left, base = x * em, (box.height - y) * em
            if isinstance(part, Rule):
                rules.append(f"{left:.3f} {base:.3f} {part.width * em:.3f} {-part.thickness * em:.3f} re f")
                continue
            wide, tall = (part.size * em * factor for factor in part.stretch)
            codes = "".join(f"{self.used.setdefault(g.index, (len(self.used) + 1, g))[0]:04x}" for g in part.glyphs)
            text.append(f"{wide:.3f} 0 0 {-tall:.3f} {left:.3f} {base:.3f} Tm <{codes}> Tj")
        return "\n".join([*text, "ET", *rules]).encode()

    def add_font(self, pdf: Any) -> bytes:
        """Embeds the glyphs used as a Type 0 font and returns its reference."""

        def added(item: Any) -> bytes:
            pdf.add_object(item)
            return bytes(item.reference)

        glyphs = [replace(glyph, index=index) for index, glyph in self.used.values()]
        data = formula_font(list(self.used))
        tag = "".join(chr(65 + byte % 26) for byte in hashlib.sha256(data).digest()[:6])
        name = f"/{tag}+STIXTwoMath-Formulas"
        descriptor = {
            "Type": "/FontDescriptor",
            "FontName": name,
            "Flags": 4,
            "FontBBox": pydyf.Array([-1000, -1700, 4100, 2700]),
            "ItalicAngle": 0,
            "Ascent": 762,
            "Descent": -238,
            "CapHeight": 657,
            "StemV": 80,
            "FontFile2": added(pydyf.Stream([data], {"Length1": len(data)}, compress=True)),
        }
        system = {"Registry": pydyf.String("Adobe"), "Ordering": pydyf.String("Identity"), "Supplement": 0}
        widths = [entry for g in glyphs for entry in (g.index, pydyf.Array([round(g.width * UNITS_PER_EM)]))]
        descendant = {
            "Type": "/Font",
            "Subtype": "/CIDFontType2",
            "BaseFont": name,
            "CIDSystemInfo": pydyf.Dictionary(system),
            "CIDToGIDMap": "/Identity",
            "W": pydyf.Array(widths),
            "FontDescriptor": added(pydyf.Dictionary(descriptor)),
        }
        font = {
            "Type": "/Font",
            "Subtype": "/Type0",
            "BaseFont": name,
            "Encoding": "/Identity-H",
            "DescendantFonts": pydyf.Array([added(pydyf.Dictionary(descendant))]),
            "ToUnicode": added(pydyf.Stream([_to_unicode(glyphs)], compress=True)),
        }
        return added(pydyf.Dictionary(font))


def _to_unicode(glyphs: list[Glyph]) -> bytes:
    lines = [
        "/CIDInit /ProcSet findresource begin 12 dict begin begincmap",
        "/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def",
        "/CMapName /Adobe-Identity-UCS def /CMapType 2 def",
        "1 begincodespacerange\n<0000> <ffff>\nendcodespacerange",
    ]
    for start in range(0, len(glyphs), 100):  # the most that one section may hold
        batch = glyphs[start : start + 100]
        pairs = (f"<{glyph.index:04x}> <{glyph.meaning.encode('utf-16-be').hex()}>" for glyph in batch)
        lines += [f"{len(batch)} beginbfchar", *pairs, "endbfchar"]
    return "\n".join([*lines, "endcmap CMapName currentdict /CMap defineresource pop end end"]).encode()
