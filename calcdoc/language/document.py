"""A Markdown file cut into prose and fenced blocks, before anything else reads it."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from .diagnostics import Log, Span

_OPENING = re.compile(r"\s*+(`{3,}+(?=[^`]*$)|~{3,}+)\s*+(\S*+)\s*+(|.*?\S)\s*+$")
_MISFENCED = re.compile(r"""[\s>]*+(?:[-*+]\s++|[0-9]++\.\s++)?[`´'‘’"„“”~]{2,}+\s*+([\w-]++)(?:\s++\w++)?\s*""")
_LOOSE_CLAIM = re.compile(r"[\s>]*+(?:nachweis|bedingung)\s.*[<>≤≥]")


@dataclass(frozen=True)
class Fence:
    opening: Span
    kind: Span
    name: Span
    body: Span


def _examine_prose(line: Span, is_block: Callable[[str], bool], log: Log) -> None:
    """A block that is not recognised would lose its verifications."""
    if (fence := _MISFENCED.fullmatch(line.text)) and is_block(fence[1]):
        hint = "begin the line with three backticks ``` and nothing before them; a block cannot stand in a quote"
        log.error("this does not open a block", line.stripped(), hint)
    elif _LOOSE_CLAIM.match(line.text):
        log.warn("loose_claim", "this verification stands outside a block", line.stripped(), "put it in a `calc` block")


def split_document(text: Span, log: Log, is_block: Callable[[str], bool] = "calc".__eq__) -> list[Span | Fence]:
    """Stretches of prose and fences in their order. An HTML comment may hide whole blocks."""
    parts: list[Span | Fence] = []
    lines, index, prose_start = text.lines(), 0, text.start
    source = text.source
    while index < len(lines):
        line = lines[index]
        index += 1
        if line.text.lstrip().startswith("<!--"):
            end = source.text.find("-->", line.start)  # one that is never closed is reported with its prose
            while index < len(lines) and lines[index].start <= end:
                index += 1
        opening = _OPENING.match(line.text)
        if not opening:
            _examine_prose(line, is_block, log)
            continue
        closing = re.compile(rf"\s*{opening[1]}+\s*$")
        last = next((i for i in range(index, len(lines)) if closing.match(lines[i].text)), None)
        if last is None:
            log.error("this block is never closed", line.stripped(), f"end it with a line `{opening[1]}`")
        body = Span(source, min(line.end + 1, text.end), text.end if last is None else lines[last].start)
        parts.append(Span(source, prose_start, line.start))
        parts.append(Fence(line.stripped(), line.part(*opening.span(2)), line.part(*opening.span(3)), body))
        index, prose_start = (len(lines), text.end) if last is None else (last + 1, lines[last].end)
    parts.append(Span(source, prose_start, text.end))
    return [part for part in parts if isinstance(part, Fence) or part.text.strip()]
