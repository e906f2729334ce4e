"""Parsing an SVG file, and leaving out what no viewer draws."""

from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder

from defusedxml.ElementTree import DefusedXMLParser, ParseError

from ...language import limits

NAMESPACE = "http://www.w3.org/2000/svg"
PLAIN_TEXT = "export it with plain SVG text, with text as paths, or as PNG"
_KEPT = {"{http://www.w3.org/1999/xlink}href": "href", "{http://www.w3.org/XML/1998/namespace}space": "xml:space"}
_UNDRAWN = {"metadata", "title", "desc", "script", "font", "font-face"}


class Undrawable(Exception):
    """`fault` continues a sentence that begins with the file's name."""

    def __init__(self, fault: str, hint: str = PLAIN_TEXT) -> None:
        self.fault, self.hint = fault, hint


def parse(data: bytes) -> Element:
    """SVG's own tags come without their namespace, all others with it."""
    hint = "export it again as plain SVG"
    references = data.count(b"&")

    def declared(name: str, is_parameter: bool, value: str | None, *_: Any) -> None:
        # Illustrator names namespaces and styles by entities, which are plain text.
        if is_parameter or value is None or "&" in value or len(value) * references > limits.TOTAL_FILE_BYTES:
            raise Undrawable(f"declares the entity `{name[:40]}`, which is not a short plain text", hint)

    parser: Any = DefusedXMLParser(target=TreeBuilder(), forbid_entities=False)
    parser.parser.EntityDeclHandler = declared
    try:
        parser.feed(data)
        root: Element = parser.close()
    except (ParseError, ValueError, LookupError) as error:
        raise Undrawable(f"is not valid SVG: {error}", hint) from None
    if local(root.tag) != "svg":
        raise Undrawable("is not an SVG picture", hint)
    own = root.tag.removesuffix("svg")
    for element in root.iter():
        element.tag = element.tag.removeprefix(own)
        element.attrib = {_KEPT.get(k, k): v for k, v in element.items() if k in _KEPT or not k.startswith("{")}
    return root


def local(tag: str) -> str:
    return tag.rpartition("}")[2]


def prune(parent: Element) -> None:
    """WeasyPrint would draw every branch of a `switch`, and takes a link for text."""
    if parent.tag == "foreignObject":
        return
    for child in list(parent):
        if child.tag in _UNDRAWN or child.tag.startswith("{") or not _applies(child):
            child.tag, child.text, child.attrib = "g", None, {"display": "none"}  # its tail may be text
            del child[:]
            if not (child.tail or "").strip() and parent.tag not in ("text", "tspan", "textPath"):
                parent.remove(child)
        else:
            prune(child)
    if parent.tag == "a":
        parent.tag = "g"
        parent.attrib.pop("href", None)
    elif parent.tag == "switch" and len(parent) and parent[0].tag != "foreignObject":
        parent.tag = "g"
        del parent[1:]


def _applies(element: Element) -> bool:
    languages = [one.strip().split("-")[0] for one in element.get("systemLanguage", "de").split(",")]
    needs = element.get("requiredExtensions", "xhtml")
    element.attrib.pop("systemLanguage", None)
    return "de" in languages and needs.endswith("xhtml")
