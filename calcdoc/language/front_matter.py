"""The front matter: who calculated what, and when. Every value is text as typed."""

import datetime
import json
import re
from dataclasses import dataclass, field

from .diagnostics import NOWHERE, CaseError, Log, Source, Span, nearest, suggest
from .files import clean
from .names import keyword

TEXT_KEYS = ("titel", "projekt", "bauwerk", "bauteil", "auftraggeber", "verfasser", "prüfer", "projektnummer")
_KEYS = (*TEXT_KEYS, "datum", "logo", "deckblatt", "revisionen", "literatur", "stellen")
_REVISION_KEYS = ("index", "datum", "änderung", "verfasser")
_MONTHS = "januar februar maerz april mai juni juli august september oktober november dezember"
_FRONT_MATTER = re.compile(r"\s*---[ \t]*\n(?=\s*(?:#.*\n\s*)*(?:[^\W\d][\w -]*:|---))")
_CLOSING = re.compile(r"^(?:---|\.\.\.)[ \t]*$", re.M)
_PLAIN_VALUE = re.compile(r"^(\s*(?:- +)?[^\W\d][\w -]*?) *:[ \t]*(?![|>][-+]?\s*$)(\S.*?)\s*$")


@dataclass
class FrontMatter:
    texts: dict[str, str] = field(default_factory=dict)
    date: datetime.date | None = None
    logo: tuple[str, Span] | None = None
    title_page: bool = False
    revisions: list[dict[str, str]] = field(default_factory=list)
    literature: list[str] = field(default_factory=list)
    span: Span = NOWHERE
    date_text: str = ""  # as it is printed
    digits: int = 0  # significant ones of a result; 0 for the default


@dataclass(frozen=True)
class _Node:
    """A YAML value with its line."""

    value: "str | list[_Node] | list[tuple[_Node, _Node]]"
    span: Span

    @property
    def text(self) -> str:
        if not isinstance(self.value, str):
            raise CaseError(
                "expected text here",
                self.span,
                "write it after the key; several lines follow `key: |`, indented",
            )
        return self.value.strip()


def split_front_matter(source: Source, log: Log) -> tuple[FrontMatter, Span]:
    """The front matter and the rest of the file."""
    front, whole = FrontMatter(), source.whole()
    opening = _FRONT_MATTER.match(source.text)
    if not opening:
        return front, whole
    closing = _CLOSING.search(source.text, opening.end())
    if not closing:
        log.error("the front matter is never closed", whole.part(0, opening.end()).stripped(), "end it with `---`")
        return front, whole.part(opening.end())
    front.span = whole.part(opening.end(), closing.start())
    with log.catching():
        entries = _entries(_parse(front.span), _KEYS, log)
        front.title_page = any(key not in ("deckblatt", "stellen") for key in entries)
        for key, node in entries.items():
            with log.catching():
                _store(front, key, node, log)
    return front, whole.part(closing.end())


def _store(front: FrontMatter, key: str, node: _Node, log: Log) -> None:
    if node.value == "":
        return
    if key == "revisionen":
        if isinstance(node.value, str) or not all(isinstance(entry, _Node) for entry in node.value):
            raise CaseError("`revisionen` is a list", node.span, "begin each entry with `- index: A`")
        for entry in node.value:
            assert isinstance(entry, _Node)
            fields = _entries(entry, _REVISION_KEYS, log)
            front.revisions.append({k: _date(v)[1] if k == "datum" and v.text else v.text for k, v in fields.items()})
    elif key == "literatur":
        front.literature = [" ".join(line.split()) for line in node.text.split("\n") if line.strip()]
    elif key == "datum":
        front.date, front.date_text = _date(node)
    elif key == "stellen":
        if node.text not in tuple("345678"):
            raise CaseError(f"`stellen` cannot be `{node.text}`", node.span, "give 3 to 8 significant digits")
        front.digits = int(node.text)
    elif key == "logo":
        front.logo = node.text, node.span
    elif key == "deckblatt":
        if keyword(node.text) not in ("ja", "nein"):
            raise CaseError(f"`deckblatt` cannot be `{node.text}`", node.span, "write `ja` or `nein`")
        front.title_page = keyword(node.text) == "ja"
    else:
        front.texts[key] = node.text


def _parse(span: Span) -> _Node:
    import yaml

    lines = span.lines()

    def line_at(index: int) -> Span:
        return lines[min(index, len(lines) - 1)].stripped()

    def convert(node: yaml.Node, level: int) -> _Node:
        place = line_at(node.start_mark.line)
        if isinstance(node, yaml.ScalarNode):
            return _Node(clean(node.value), place)
        if level > 2:
            raise CaseError("the front matter is nested too deeply", place, "write `key: value` lines")
        if isinstance(node, yaml.MappingNode):
            return _Node([(convert(k, level + 1), convert(v, level + 1)) for k, v in node.value], place)
        return _Node([convert(item, level + 1) for item in node.value], place)

    try:
        root = yaml.compose("\n".join(_quoted([line.text for line in lines])), yaml.BaseLoader)
    except (yaml.YAMLError, RecursionError) as error:
        mark = getattr(error, "problem_mark", None)
        hint = "each line reads `key: value`; a text of several lines follows `key: |`, indented"
        raise CaseError("the front matter cannot be read here", line_at(mark.line if mark else 0), hint) from None
    return convert(root, 0) if root else _Node([], span)


def _quoted(lines: list[str]) -> list[str]:
    """Quote plain values, so that a colon or `#` in a title is text and not YAML."""
    result, in_block_text = [], False
    for line in lines:
        line = line.replace("\u00a0", " ").expandtabs(2)
        in_block_text = in_block_text and not line[:1].strip()
        plain = None if in_block_text else _PLAIN_VALUE.match(line)
        if plain:
            value = plain[2]
            is_yaml = re.fullmatch(r"""\"(?:[^"\\]|\\")*"|'(?:[^']|'')*'""", value) or value.startswith("[{")
            line = f"{plain[1]}: {value if is_yaml else json.dumps(value, ensure_ascii=False)}"
        in_block_text = in_block_text or bool(re.match(r"\S.*:\s*[|>][-+]?\s*$", line))
        result.append(line)
    return result


def _entries(node: _Node, known: tuple[str, ...], log: Log) -> dict[str, _Node]:
    by_keyword, entries = {keyword(key): key for key in known}, {}
    for pair in node.value:
        if not isinstance(pair, tuple):
            raise CaseError("expected `key: value` lines", node.span, "keys here: " + ", ".join(known))
        written, value = pair
        key = by_keyword.get(keyword(written.text))
        if key is None:
            # Keys of other Markdown tools are harmless; a misspelt one of ours would lose its text.
            message, hint = f"unknown key `{written.text}` is not printed", suggest(written.text, known)
            if nearest(written.text, set(known) - {"stellen"}, 0.75):
                log.error(message, written.span, hint)
            else:
                log.warn("unknown_key", message, written.span, hint, written.text)
        elif key in entries:
            log.error(f"`{key}` is given twice", written.span, "remove one of the two")
        else:
            entries[key] = value
    # The switch overrides the default, so it is applied last.
    return dict(sorted(entries.items(), key=lambda entry: entry[0] == "deckblatt"))


def _date(node: _Node) -> tuple[datetime.date, str]:
    """And how it is printed. A month alone stands for its first day."""
    text = keyword(node.text)
    for number, month in enumerate(_MONTHS.split(), 1):
        text = text.replace(month, f"{number}.")
    for pattern in ("%Y-%m-%d", "%d.%m.%Y", "%d.%m.%y", "%m.%Y", "%m/%Y", "%Y-%m"):
        try:
            date = datetime.datetime.strptime(text.replace(" ", ""), pattern).date()
        except ValueError:
            continue
        month = _MONTHS.split()[date.month - 1].replace("ae", "ä").capitalize()
        return date, f"{date.day:02}.{date.month:02}.{date.year}" if "%d" in pattern else f"{month} {date.year}"
    raise CaseError(f"`{node.text}` is not a date", node.span, "write 02.03.2026, 2026-03-02 or März 2026")
