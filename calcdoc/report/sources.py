"""The files a report rests on: their checksums, and how they are named as attachments of the PDF."""

import hashlib
import json
import re
from collections.abc import Mapping
from dataclasses import dataclass

from ..version import FORMAT, __version__

MANIFEST, RESULT = "calcdoc-manifest.json", "calcdoc-result.json"
_MEDIA_TYPES = {
    "css": "text/css",
    "csv": "text/csv",
    "gef": "text/plain",
    "html": "text/html",
    "jpeg": "image/jpeg",
    "jpg": "image/jpeg",
    "json": "application/json",
    "md": "text/markdown",
    "png": "image/png",
    "svg": "image/svg+xml",
    "tsv": "text/tab-separated-values",
    "txt": "text/plain",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
}


@dataclass(frozen=True)
class SourceFile:
    path: str
    is_template: bool
    data: bytes

    @property
    def sha256(self) -> str:
        return hashlib.sha256(self.data).hexdigest()


def source_files(case: str, read: Mapping[str, bytes], templates: Mapping[str, bytes]) -> list[SourceFile]:
    own = [SourceFile(path, False, read[path]) for path in sorted(read, key=lambda path: (path != case, path))]
    return own + [SourceFile(path, True, templates[path]) for path in sorted(templates)]


def fingerprint(sources: list[SourceFile]) -> str:
    """The first 12 digits of the SHA-256 over the lines `checksum  path`, in the report's order."""
    listing = "".join(f"{source.sha256}  {source.path}\n" for source in sources)
    return hashlib.sha256(listing.encode()).hexdigest()[:12]


def media_type(name: str) -> str:
    return _MEDIA_TYPES.get(name.rpartition(".")[2].lower(), "application/octet-stream")


def attachments(sources: list[SourceFile], result: str, toolchain: dict[str, str]) -> dict[str, bytes]:
    """By flat names, which every viewer can save. The manifest holds the paths; the case comes first."""
    files, entries = {MANIFEST: b"", RESULT: result.encode()}, []
    for source in sources:
        name = re.sub(r"[/\\]", "_", f"vorlage_{source.path}" if source.is_template else source.path)
        while name.lower() in map(str.lower, files):
            name = f"_{name}"
        files[name] = source.data
        entries.append(
            {"path": source.path, "template": source.is_template, "attachment": name, "sha256": source.sha256}
        )
    manifest = {
        "format": FORMAT,
        "calcdoc": __version__,
        "toolchain": toolchain,
        "case": sources[0].path,
        "files": entries,
    }
    files[MANIFEST] = json.dumps(manifest, ensure_ascii=False, indent=2).encode()
    return files
