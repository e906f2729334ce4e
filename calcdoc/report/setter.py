"""Puts formulas and source positions into HTML, as placeholders for the PDF stage or as SVG."""

import re
from html import unescape

from markupsafe import Markup, escape

from ..language.diagnostics import Span
from ..language.evaluate import located
from ..language.prose import INLINE_MATH
from ..typeset.boxes import Box
from ..typeset.font import text_width
from ..typeset.formulas import name_node
from ..typeset.latex import latex_node
from ..typeset.layout import INLINE, Style, lay_out
from ..typeset.nodes import Node, plain_text
from ..typeset.svg import svg

_FORMULA = re.compile(r'<(calc-math|svg)\b[^>]*?style="width:([0-9.]+)em.*?</\1>', re.S)


class Setter:
    def __init__(self, as_svg: bool, text_width_em: float, draws_text: bool = False) -> None:
        """If it `draws_text`, plain descriptions are drawn with their formulas, past the templates and their CSS."""
        self.as_svg, self.width, self.draws_text = as_svg, text_width_em, draws_text
        self.boxes: list[Box] = []
        self.spans: list[Span] = []

    def place(self, span: Span) -> int:
        """A number for a `data-place` attribute, by which a fault on the page finds its source line."""
        self.spans.append(span)
        return len(self.spans) - 1

    def element(self, box: Box, label: str = "", scale: float = 1.0, style: str = "", css_class: str = "") -> Markup:
        """Sized in em, so a formula follows the size of the text around it."""
        if box.width <= 0 or box.height + box.depth <= 0:
            return Markup()
        size = f"width:{box.width * scale:.3f}em;height:{(box.height + box.depth) * scale:.3f}em;"
        style = size + (style or f"vertical-align:{-box.depth * scale:.3f}em")
        if self.as_svg:
            return Markup(svg(box, style, label))
        self.boxes.append(box)
        classes = f' class="{css_class}"' if css_class else ""
        return Markup(f'<calc-math data-box="{len(self.boxes) - 1}"{classes} style="{style}"></calc-math>')

    def inline(self, node: Node, style: Style = INLINE) -> Markup:
        return self.element(lay_out(node, style, self.width * 0.9), plain_text(node) if self.as_svg else "")

    def symbol(self, name: str) -> Markup:
        return self.inline(name_node(name))

    def latex(self, code: str) -> Markup:
        return self.inline(latex_node(code))

    def text(self, text: str, span: Span) -> Markup:
        """A description: plain text, in which only `$…$` is live."""
        parts = re.split(INLINE_MATH, text)
        with located(span):
            return Markup().join(
                self.latex(part) if index % 2 else escape(part.replace("\\$", "$")) for index, part in enumerate(parts)
            )


def measure(html: str) -> tuple[float, float]:
    """Estimates in em: the width of the widest word, and that of the whole on one line."""
    formulas = [float(match[2]) for match in _FORMULA.finditer(html)]
    text = unescape(re.sub("<[^>]*>", "", _FORMULA.sub(" ", html).replace("<br>", " ")))
    return max([*formulas, *map(text_width, text.split(" "))]), sum(formulas) + text_width(text)
