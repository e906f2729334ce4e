"""The latest good version of a case, and what is wrong with the current one."""

import threading
from dataclasses import dataclass
from pathlib import Path

from ..report.pipeline import Case, open_case
from ..report.templates import OwnTemplates, read_templates, template_paths

FONT_URL = "/fonts/"
Stamps = dict[Path, tuple[int, ...] | None]


@dataclass(frozen=True)
class State:
    version: int = 0
    html: str = ""
    messages: str = ""
    is_stale: bool = False


class Builder:
    """Files are polled: they are few, some do not exist yet, and network drives send no events."""

    def __init__(self, path: Path, root: Path | None, templates: Path | None) -> None:
        self.path, self.root, self.templates = path, root, templates
        self.state, self._changed = State(), threading.Condition()
        self._wanted = {path}
        self._stamps: Stamps = {}

    def refresh(self) -> Case | None:
        """Rebuild if a file has changed. Stamps are taken first, so a save during the build is not missed."""
        stamps = {
            path: _stamp(path) for path in (*self._wanted, *(template_paths(self.templates) if self.templates else ()))
        }
        if stamps == self._stamps:
            return None
        self._stamps = stamps
        case, html = open_case(self.path, self.root), self.state.html
        self._wanted = {self.path, *((self.root or self.path.parent) / name for name in case.calculation.files.wanted)}
        if not case.has_errors:
            with case.calculation.log.catching():
                html = case.html(read_templates(self.templates) if self.templates else OwnTemplates(), FONT_URL)
        messages = "\n".join(diagnostic.render(case.folder) for diagnostic in case.diagnostics)
        return case if self.publish(html, messages, case.has_errors) else None

    def publish(self, html: str, messages: str, is_stale: bool) -> bool:
        with self._changed:
            if State(self.state.version, html, messages, is_stale) == self.state:
                return False
            self.state = State(self.state.version + 1, html, messages, is_stale)
            self._changed.notify_all()
        return True

    def state_after(self, version: int, seconds: float) -> State:
        with self._changed:
            self._changed.wait_for(lambda: self.state.version != version, seconds)
            return self.state


def _stamp(path: Path) -> tuple[int, ...] | None:
    try:
        status = path.stat()
    except (OSError, ValueError):
        return None
    return status.st_mtime_ns, status.st_size, status.st_ino
