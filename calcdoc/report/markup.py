"""Running text to HTML by Python-Markdown, with everything switched off that would lose or alter the author's text."""

import re
from functools import cache
from xml.etree.ElementTree import Element

from markdown import Markdown
from markdown.inlinepatterns import InlineProcessor
from markdown.treeprocessors import Treeprocessor

_ITEM = re.compile(r"( *)([-+*•]|[0-9]{1,9}\.) +(.*)")
_LINK = r"\[([^\[\]]*+)\]\(((?:https?://|mailto:)(?:[^\s()]|\([^\s()]*+\))++)\)"
_NUMBER_MARK = "\x10"  # control characters never survive the reading of a case


class _Finish(Treeprocessor):
    def run(self, root: Element) -> None:
        for item in root.iter("li"):
            holder = item[0] if len(item) and not (item.text or "").strip() else item
            if numbered := re.match(f"([0-9]+){_NUMBER_MARK}", holder.text or ""):
                holder.set("data-number", numbered[1])
                holder.text = (holder.text or "")[numbered.end() :]


class _WebLink(InlineProcessor):
    """Nothing else can be followed from a report, and `[1](a)` may not have been meant as a link."""

    def handleMatch(self, m: re.Match[str], data: str) -> tuple[Element, int, int]:  # type: ignore[override]
        link = Element("a", href=self.unescape(m[2]))
        link.text = m[1]
        return link, m.start(), m.end()


@cache
def _converter() -> Markdown:
    converter = Markdown(extensions=["sane_lists"], output_format="html")
    converter.preprocessors.deregister("html_block")
    for name in ("code", "hashheader", "setextheader", "reference"):
        converter.parser.blockprocessors.deregister(name)
    for name in ("html", "backtick", "automail", "image_link", "image_reference", "short_image_ref"):
        converter.inlinePatterns.deregister(name)
    for name in ("reference", "short_reference"):
        converter.inlinePatterns.deregister(name)
    converter.inlinePatterns.register(_WebLink(_LINK, converter), "link", 160)
    converter.ESCAPED_CHARS += ["|", '"', "@", "^", "<"]
    converter.treeprocessors.register(_Finish(converter), "finish", 5)
    return converter


def _typography(text: str) -> str:
    text = re.sub(r'(?<![^\s(\[*_/–—-])"(?=\S)', "„", text)
    text = re.sub(r'(?<!\\)"', "“", text)
    text = re.sub(r"(?<=\s)--(?=\s)", "–", text)
    text = re.sub(r"(?<=[0-9]) : (?=[0-9])", "\u00a0:\u00a0", text)
    text = re.sub(r"(?<=[0-9]) (?=(?:[ck]?m|mm|[kM]Nm?|[kM]Pa)(?![^\W²³])|%)", "\u00a0", text)
    text = re.sub(r"(?<=[^\W_])\*(?=[^\W_])", r"\\*", text)  # 2*3*4 is no emphasis
    return "\n\n".join(map(_with_literal_stars, text.split("\n\n")))


def _with_literal_stars(paragraph: str) -> str:
    """Stars that close no emphasis belong to the text, as in E* or a footnote's *)."""
    opened = 0

    def stars(run: re.Match[str]) -> str:
        nonlocal opened
        before, after = paragraph[run.start() - 1 : run.start()] or " ", paragraph[run.end() : run.end() + 1] or " "
        count = len(run[0])
        if before.isspace() and after.isspace():
            return run[0]
        if opened >= count and not before.isspace() and (opened != 2 or count == 2):
            opened -= count
        elif not (after.isspace() or after in ",.;:)") and (before.isspace() or before in "([„/–-_>\x10" or count > 1):
            opened += count
        else:
            return r"\*" * count
        return run[0]

    return re.sub(r"(?<![\\*])\*+", stars, paragraph)


def blocks_html(lines: list[str]) -> str:
    """Paragraphs, lists and quotations. A list keeps the numbers that were typed, and nests by any indent."""
    prepared: list[str] = []
    indents: list[int] = []
    for line in (line.expandtabs(4) for line in lines):
        item = _ITEM.fullmatch(line)
        after_text = bool(prepared and prepared[-1].strip())
        # A wrapped sentence may happen to go on with "3. Bauabschnitt".
        if item and not (item[2][0].isdigit() and item[2] != "1." and after_text and not indents):
            if after_text and not indents:
                prepared.append("")
            indents = [*(indent for indent in indents if indent < len(item[1]) - 1), len(item[1])][:10]
            marker = f"{item[2]} {item[2][:-1]}{_NUMBER_MARK}" if item[2][0].isdigit() else "- "
            line = "    " * (len(indents) - 1) + marker + item[3]
        elif line.strip() and not after_text:
            indent = len(line) - len(line.lstrip())
            indents = [level for level in indents if level < indent]
            line = "    " * len(indents) + line.lstrip()
        prepared.append(re.sub(r"^([> ]{20})[> ]+", r"\1", line))
    html = _converter().reset().convert(_typography("\n".join(prepared)))
    return re.sub(f"[0-9]+{_NUMBER_MARK}", "", html)


def inline_html(text: str) -> str:
    """A heading, caption or cell. The leading mark keeps "1. Stufe" from becoming a list."""
    html = _converter().reset().convert(f"{_NUMBER_MARK}{_typography(text)}")
    return html.removeprefix(f"<p>{_NUMBER_MARK}").removesuffix("</p>")
