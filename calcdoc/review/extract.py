"""Writing a report's sources out."""

from dataclasses import dataclass
from pathlib import Path

from ..language.diagnostics import CaseError
from ..report.writing import write_new
from .embedded import read_embedded, read_file
from .isolation import isolated


@dataclass(frozen=True)
class Extracted:
    files: list[Path]
    build_arguments: list[str]  # with which `calcdoc build` makes the report again
    faults: list[str]


def extract(report: Path, folder: Path) -> Extracted:
    embedded = isolated(read_embedded, read_file(report), str(report))
    templates = "vorlagen"
    while any(path.lower().split("/")[0] == templates for path in embedded.files):
        templates += "_"
    files = {folder / path: data for path, data in embedded.files.items()}
    files |= {folder / templates / path: data for path, data in embedded.templates.items()}
    for path in files:
        if not path.resolve().is_relative_to(folder.resolve()):
            raise CaseError(f"`{path}` leads out of `{folder}` through a link", hint="extract into an empty folder")
    arguments = [str(folder / embedded.case)]
    arguments += ["--root", str(folder)] if "/" in embedded.case else []
    arguments += ["--templates", str(folder / templates)] if embedded.templates else []
    return Extracted(write_new(files), arguments, embedded.faults)
