"""The author's pictures, checked so that none is missing from the report or reaches outside it."""

import base64
import io
import re
from dataclasses import dataclass

from ..language import limits
from ..language.diagnostics import CaseError, Span


@dataclass(frozen=True)
class Picture:
    media_type: str
    data: bytes

    @property
    def uri(self) -> str:
        return f"data:{self.media_type};base64,{base64.b64encode(self.data).decode()}"


def read_picture(data: bytes, name: str, span: Span) -> Picture:
    if name.lower().endswith(".svg"):
        _check_svg(data, name, span)
        return Picture("image/svg+xml", data)
    return Picture(_check_raster(data, name, span), data)


def _check_raster(data: bytes, name: str, span: Span) -> str:
    import warnings

    from PIL import Image, ImageFile

    too_large = CaseError(f"`{name}` is too large", span, f"scale it below {limits.IMAGE_PIXELS // 10**6} megapixels")
    # WeasyPrint switches this on for the whole process, and half a picture would pass.
    lenient, ImageFile.LOAD_TRUNCATED_IMAGES = ImageFile.LOAD_TRUNCATED_IMAGES, False
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(io.BytesIO(data), formats=("PNG", "JPEG")) as image,
        ):
            if image.width * image.height > limits.IMAGE_PIXELS:
                raise too_large
            if image.mode == "CMYK":
                raise CaseError(f"`{name}` is a CMYK picture", span, "save it as RGB, which the report's PDF/A needs")
            image.load()
            return "image/png" if image.format == "PNG" else "image/jpeg"
    except Image.DecompressionBombError:
        raise too_large from None
    except (OSError, ValueError, SyntaxError):
        raise CaseError(f"`{name}` is not a whole PNG, JPEG or SVG picture", span, "export it again") from None
    finally:
        ImageFile.LOAD_TRUNCATED_IMAGES = lenient


def _check_svg(data: bytes, name: str, span: Span) -> None:
    from defusedxml import ElementTree

    try:
        root = ElementTree.fromstring(data)
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise CaseError(f"`{name}` is not valid SVG: {error}", span, "export it again as plain SVG") from None
    if _local(root.tag) != "svg":
        raise CaseError(f"`{name}` is not an SVG picture", span, "export it again as plain SVG")
    for parent in root.iter():
        styles = " ".join([*parent.attrib.values(), (parent.text or "") if _local(parent.tag) == "style" else ""])
        targets = re.findall(r"""(?:url\(|@import)\s*['"]?\s*([^'")\s]*)""", styles, re.I)
        if _local(parent.tag) != "a":
            targets += [value.strip() for key, value in parent.attrib.items() if _local(key) == "href"]
        if outside := next((t for t in targets if not re.match("#|data:image/(png|jpe?g)|data:font", t)), None):
            raise CaseError(f"`{name}` refers to `{outside[:60]}`", span, "embed everything in the SVG file itself")
        if any(_local(child.tag) in ("foreignObject", "flowRoot") for child in parent):
            hint = "export it with plain SVG text, with text as paths, or as PNG"
            raise CaseError(f"`{name}` holds flowed or HTML text, which would be missing in the PDF", span, hint)


def _local(tag: str) -> str:
    return tag.rpartition("}")[2]
