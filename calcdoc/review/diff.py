"""The result behind each kind of thing that `calcdoc diff` takes: a case, a PDF, a JSON file, or one of them in git."""

import os
import posixpath
import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ..language.diagnostics import CaseError
from ..language.files import Files
from ..report.pipeline import Case, open_case, run_case
from ..report.results import Json
from .embedded import read_embedded, read_file
from .isolation import isolated
from .revisions import Revision
from .stored import read_result


@dataclass(frozen=True)
class Stored:
    result: Json
    files: Mapping[str, bytes]  # a JSON file has none


def files_of(side: Case | Stored) -> Mapping[str, bytes]:
    return side.files if isinstance(side, Stored) else side.calculation.files.read_so_far


def open_side(argument: str, root: Path | None) -> Case | Stored:
    """A case is calculated; a report or JSON file gives the result stored in it."""
    in_git = re.fullmatch(r"((?![A-Za-z]:[\\/])[^:]*):(.+)", argument)
    if os.path.lexists(argument) or not in_git:
        path = Path(argument)
        return _stored(read_file(path), argument) if _is_stored(argument) else open_case(path, root)
    revision, name = in_git[1], in_git[2].replace("\\", "/")
    data = Revision(revision, "").get(name)
    if data is None:
        hint = "in `REV:path` the path counts from the top of the repository, or from here if it begins with `./`"
        raise CaseError(f"`{argument}` is neither a file nor found in git", hint=hint)
    if _is_stored(name):
        return _stored(data, argument)
    folder = posixpath.dirname(name) if root is None else root.as_posix()
    inside = posixpath.relpath(name, folder or ".")
    if inside.startswith("../"):
        raise CaseError(f"`{name}` lies outside the root `{root}`", hint="write `--root` as the path is written")
    folder = "" if folder == "." else folder
    folder = f"./{folder}" if name.startswith("./") and not folder.startswith("./") else folder
    return run_case(inside, Files(Revision(revision, folder)), f"{revision}:{posixpath.join(folder, '')}")


def _is_stored(name: str) -> bool:
    return name.lower().endswith((".pdf", ".json"))


def _stored(data: bytes, name: str) -> Stored:
    if not name.lower().endswith(".pdf"):
        return Stored(read_result(data, name), {})
    embedded = isolated(read_embedded, data, name)
    return Stored(embedded.result, embedded.files)
