"""The files of a git revision, for a case to read from."""

import posixpath
import subprocess
from collections.abc import Iterator, Mapping

from ..language import limits
from ..language.diagnostics import CaseError


class Revision(Mapping[str, bytes]):
    """The files under `folder`, which counts as in git: from the top of the repository, or from here after `./`."""

    def __init__(self, revision: str, folder: str) -> None:
        self.revision, self.folder = revision, folder

    def __getitem__(self, name: str) -> bytes:
        request = f"{self.revision}:{posixpath.join(self.folder, name)}"
        if "\n" in request:
            raise KeyError(name)
        command, pipe = ["git", "cat-file", "--batch", "--follow-symlinks"], subprocess.PIPE
        try:
            with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe) as git:
                assert git.stdin and git.stdout and git.stderr
                git.stdin.write(f"{request}\n".encode())
                git.stdin.close()
                header = git.stdout.readline().split()
                if not header:
                    reason = git.stderr.read().decode(errors="replace").strip()
                    raise CaseError(f"git cannot read `{request}`: {reason}", hint="run this inside the repository")
                if len(header) != 3 or header[1] != b"blob" or not header[2].isdigit():
                    raise KeyError(name)
                return git.stdout.read(min(int(header[2]), limits.PDF_BYTES))
        except OSError:
            raise CaseError(
                f"git cannot read `{request}`", hint="install git, and run this inside the repository"
            ) from None

    def __iter__(self) -> Iterator[str]:
        return iter(())  # files are fetched by name only

    def __len__(self) -> int:
        return 0
