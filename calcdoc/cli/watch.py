"""Keeping the preview up to date until the user stops it."""

import threading
import time
import webbrowser
from contextlib import suppress
from pathlib import Path

from ..language.diagnostics import CaseError
from ..preview.builder import Builder
from ..preview.server import open_server
from .output import print_diagnostics, print_verdicts, say

_POLL_SECONDS = 0.02


def watch_case(path: Path, root: Path | None, templates: Path | None, port: int, open_browser: bool) -> None:
    if not path.is_file():
        raise CaseError(f"file `{path}` not found", hint="`calcdoc new` starts a case")
    builder = Builder(path, root, templates)
    with open_server(builder, port) as server, suppress(KeyboardInterrupt):
        threading.Thread(target=server.serve_forever, daemon=True).start()
        address = f"http://127.0.0.1:{server.server_port}/"
        say(f"preview at {address} (stop with Ctrl+C)")
        if open_browser:
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        while True:
            _refresh(builder)
            time.sleep(_POLL_SECONDS)


def _refresh(builder: Builder) -> None:
    try:
        case = builder.refresh()
    except Exception as error:  # a bug met in one version must not end the preview
        builder.publish(builder.state.html, f"calcdoc: internal error: {type(error).__name__}: {error}", True)
        say(builder.state.messages, error=True)
        return
    if case:
        print_diagnostics(case)
        if not case.has_errors:
            print_verdicts(case)
