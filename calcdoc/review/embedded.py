"""The sources and the result that a report carries as attachments."""

import hashlib
import io
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from ..language import limits
from ..language.diagnostics import CaseError
from ..report.results import Json
from ..report.sources import MANIFEST, RESULT
from .line_ends import checksums_with_other_line_ends
from .stored import not_ours, read_json, read_result

_DEVICE = re.compile(r"(con|prn|aux|nul|com[0-9]|lpt[0-9])(\..*)?", re.I)


@dataclass
class Embedded:
    case: str
    version: str
    toolchain: Json
    result: Json
    files: dict[str, bytes] = field(default_factory=dict)
    templates: dict[str, bytes] = field(default_factory=dict)
    # Attachments that the manifest does not vouch for.
    faults: list[str] = field(default_factory=list)


def read_file(path: Path) -> bytes:
    try:
        if not path.is_file():
            raise CaseError(f"file `{path}` not found", hint="check the path")
        if path.stat().st_size > limits.PDF_BYTES:
            raise CaseError(f"`{path}` is too large", hint=f"a report may have {limits.PDF_BYTES // 10**6} MB")
        return path.read_bytes()
    except OSError as error:
        raise CaseError(f"cannot read `{path}`: {error.strerror}", hint="check its permissions") from None


def open_pdf(data: bytes, name: str) -> Any:
    from pypdf import PdfReader

    if b"%PDF-" not in data[:1024]:
        raise CaseError(f"`{name}` is not a PDF", hint="name a report that `calcdoc build` wrote")
    encrypted = CaseError(f"`{name}` is encrypted", hint="ask for the file as calcdoc wrote it")
    try:
        reader = PdfReader(io.BytesIO(data))
    except Exception:  # pypdf tries to decrypt at once, and may lack the cipher or the method
        if re.search(rb"/Encrypt\s*(<<|\d+\s+\d+\s+R)", data):
            raise encrypted from None
        raise
    if reader.is_encrypted:
        raise encrypted
    return reader


def read_embedded(data: bytes, name: str) -> Embedded:
    attached = _attachments(open_pdf(data, name), name)
    if MANIFEST not in attached or RESULT not in attached:
        hint = "it was built with `--no-sources`, or printed or converted since; ask for the original"
        raise CaseError(f"`{name}` holds no calcdoc sources", hint=hint)
    manifest = read_json(attached.pop(MANIFEST), MANIFEST)
    result = read_result(attached.pop(RESULT), RESULT)
    try:
        embedded = Embedded(manifest["case"], str(manifest["calcdoc"])[:40], dict(manifest["toolchain"]), result)
        for entry in manifest["files"]:
            path, content = _safe_path(entry["path"]), attached.pop(entry["attachment"], None)
            if content is None:
                raise CaseError(f"the source `{path}` is missing from `{name}`", hint="ask for the original")
            if hashlib.sha256(content).hexdigest() != entry["sha256"]:
                how = ", in its line ends only" * (entry["sha256"] in checksums_with_other_line_ends(content))
                embedded.faults.append(f"`{path}` was changed after the report was built{how}")
            (embedded.templates if entry["template"] else embedded.files)[path] = content
        if embedded.case not in embedded.files:
            raise not_ours(MANIFEST)
    except (KeyError, TypeError, ValueError):
        raise not_ours(MANIFEST) from None
    embedded.faults += [f"the attachment `{extra[:80]}` was added after the report was built" for extra in attached]
    return embedded


def _attachments(reader: Any, name: str) -> dict[str, bytes]:
    found: dict[str, bytes] = {}
    total = 0
    for attachment in reader.attachment_list:
        key = str(attachment.alternative_name or attachment.name)
        if key in found:  # a viewer might show the one, and we would rerun the other
            raise CaseError(f"`{name}` has two attachments named `{key[:80]}`", hint="ask for the original")
        found[key] = attachment.content
        total += len(found[key])
        if len(found) > limits.ATTACHMENTS or total > 2 * limits.TOTAL_FILE_BYTES:
            raise CaseError(f"the attachments of `{name}` are too many or too large", hint="ask for the original")
    return found


def _safe_path(path: str) -> str:
    """A relative path that stays inside a folder on every system, and hides nothing there such as `.git`."""
    unsafe = (
        len(path) > 1000
        or re.search(r"[\\:\x00-\x1f]", path)
        or any(
            not part.strip(". ") or part.lower().rstrip(". ") == ".git" or _DEVICE.fullmatch(part)
            for part in path.split("/")
        )
    )
    if unsafe:
        raise CaseError(f"the report names a source outside its folder: `{path[:80]}`", hint="do not trust this file")
    return path
