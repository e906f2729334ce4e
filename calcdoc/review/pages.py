"""Comparing what two PDFs show, however their objects are numbered and packed."""

import difflib
import hashlib
from typing import Any

from pypdf.generic import DictionaryObject, IndirectObject, StreamObject

_PACKING = {"/Length", "/Filter", "/DecodeParms", "/Parent", "/P"}
# Entries of a catalog that can change what a viewer shows.
_ACTIVE = ("/AcroForm", "/OCProperties", "/OpenAction", "/AA", "/Collection")
_SHOWN_LINES = 6


class _Digests:
    """A checksum for each object and all that it refers to. A link's target page counts by its number."""

    def __init__(self, reader: Any) -> None:
        self.known = {page.indirect_reference.idnum: f"page {n}".encode() for n, page in enumerate(reader.pages)}

    def of(self, item: Any) -> bytes:
        if isinstance(item, IndirectObject):
            if item.idnum not in self.known:
                self.known[item.idnum] = b"cycle"
                self.known[item.idnum] = self.of(item.get_object())
            return self.known[item.idnum]
        if isinstance(item, DictionaryObject):
            parts = [key.encode() + self.of(item.raw_get(key)) for key in sorted(set(item) - _PACKING)]
            parts += [item.get_data()] if isinstance(item, StreamObject) else []
        elif isinstance(item, list):
            parts = [self.of(entry) for entry in item]
        else:
            parts = [(f"{item:.7g}" if isinstance(item, int | float) else repr(item)).encode()]
        return hashlib.sha256(b"\0".join(parts)).digest()


def additions(given: Any) -> list[str]:
    """What calcdoc never writes, and what may cover or replace a page's content."""
    catalog = given.root_object
    found = [f"the document holds a form, layers or actions ({key})" for key in _ACTIVE if key in catalog]
    if "/Names" in catalog and "/JavaScript" in catalog["/Names"]:
        found.append("the document holds scripts")
    for number, page in enumerate(given.pages, 1):
        annotations = [entry.get_object() for entry in page.annotations or ()]
        if any(annotation.get("/Subtype") != "/Link" or "/AP" in annotation for annotation in annotations):
            found.append(f"page {number} carries a comment, stamp or signature, which may cover its content")
    return found


def differences(given: Any, rebuilt: Any, text_only: bool) -> list[str]:
    found = []
    if len(given.pages) != len(rebuilt.pages):
        found.append(f"the report has {len(given.pages)} pages, its sources give {len(rebuilt.pages)}")
    ours, theirs = _Digests(rebuilt), _Digests(given)

    def same(first: Any, second: Any, key: str) -> bool:
        return key in first and key in second and theirs.of(first.raw_get(key)) == ours.of(second.raw_get(key))

    resources_differ = False
    for number, (page, expected) in enumerate(zip(given.pages, rebuilt.pages, strict=False), 1):
        keys = {*page, *expected} - _PACKING - {"/Resources"}
        drawn_alike = all(same(page, expected, key) for key in keys)
        shared_alike = same(page, expected, "/Resources")
        resources_differ |= not shared_alike
        lines = [] if drawn_alike and shared_alike else _text_changes(page, expected)
        if lines:
            found.append("\n".join([f"page {number} reads differently", *lines[:_SHOWN_LINES]]))
        elif not (drawn_alike or text_only):
            found.append(f"page {number} is drawn differently")
    if resources_differ and not text_only:
        found.append("the fonts or pictures differ")
    return found


def _text_changes(page: Any, expected: Any) -> list[str]:
    shown, wanted = (entry.extract_text() for entry in (page, expected))
    if "".join(shown.split()) == "".join(wanted.split()):
        return []
    changed = difflib.unified_diff(shown.splitlines(), wanted.splitlines(), n=0, lineterm="")
    labels = {"-": "report: ", "+": "sources:"}
    return [f"  {labels[line[0]]} {line[1:160]}" for line in list(changed)[2:] if line[0] in labels]
