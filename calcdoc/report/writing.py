"""Writing files so that a failure never damages earlier ones."""

import os
from pathlib import Path

from ..language.diagnostics import CaseError


def write_together(files: dict[Path, bytes]) -> None:
    """Write beside the targets first and rename last, so that a failure leaves earlier files whole."""
    drafts = {path: path.with_name(f".{path.name}.{os.getpid()}.part") for path in files}
    try:
        for path, data in files.items():
            path.parent.mkdir(parents=True, exist_ok=True)
            if path.is_dir():
                raise IsADirectoryError(0, "it is a folder")
            with drafts[path].open("wb") as draft:
                draft.write(data)
                draft.flush()
                os.fsync(draft.fileno())
        for path, draft_path in drafts.items():
            draft_path.replace(path)
    except OSError as error:
        hint = "check the folder, the free space, and that no viewer locks the file"
        raise CaseError(f"cannot write `{path}`: {error.strerror}", hint=hint) from None
    finally:
        for draft_path in drafts.values():
            if draft_path.is_file():
                draft_path.unlink()


def write_new(files: dict[Path, bytes]) -> list[Path]:
    for path, data in files.items():
        if path.is_symlink() or (path.exists() and (not path.is_file() or path.read_bytes() != data)):
            raise CaseError(f"`{path}` already exists", hint="choose another place, or remove it first")
    write_together(files)
    return list(files)
