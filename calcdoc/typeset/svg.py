"""A box as inline SVG with real text, for HTML."""

from html import escape

from .boxes import Box, Rule, Run
from .font import UNITS_PER_EM, outline_path

_SCALE = 100  # browsers round tiny font sizes


def svg(box: Box, style: str, label: str) -> str:
    parts = [_part(x * _SCALE, -y * _SCALE + 0.0, part) for x, y, part in box.flattened()]
    view = f"0 {-box.height * _SCALE:.1f} {box.width * _SCALE:.1f} {(box.height + box.depth) * _SCALE:.1f}"
    return (
        f'<svg class="math" viewBox="{view}" style="{style}" role="img" aria-label="{escape(label)}" '
        f'font-family="STIX Two Math" font-style="normal" font-weight="normal">{"".join(parts)}</svg>'
    )


def _part(x: float, y: float, part: Run | Rule) -> str:
    if isinstance(part, Rule):
        width, height = part.width * _SCALE, part.thickness * _SCALE
        return f'<rect x="{x:.1f}" y="{y - height:.1f}" width="{width:.1f}" height="{height:.1f}"/>'
    size = part.size * _SCALE
    if part.stretch == (1, 1) and all(glyph.character for glyph in part.glyphs):
        text = escape("".join(glyph.character for glyph in part.glyphs)).replace(" ", "\u00a0")
        return f'<text x="{x:.1f}" y="{y:.1f}" font-size="{size:.1f}">{text}</text>'
    wide, tall = (size * factor / UNITS_PER_EM for factor in part.stretch)
    transform = f"matrix({wide:.4f} 0 0 {-tall:.4f} {x:.1f} {y:.1f})"
    return f'<path transform="{transform}" d="{outline_path(part.glyphs[0].index)}"/>'
