"""Serving the preview on the loopback interface."""

import json
from contextlib import suppress
from dataclasses import asdict
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from typing import Any

from ..language.diagnostics import CaseError
from ..resources import FONTS
from .builder import FONT_URL, Builder

_HERE = Path(__file__).parent
_FILES = {
    "/": (_HERE / "shell.html", "text/html; charset=utf-8"),
    "/shell.js": (_HERE / "shell.js", "text/javascript; charset=utf-8"),
    **{FONT_URL + font.name: (font, "font/ttf") for font in FONTS.glob("*.ttf")},
}
_POLICY = "default-src 'self'; img-src data:; style-src 'unsafe-inline'; frame-ancestors 'none'; form-action 'none'"
_WAIT_SECONDS = 20


def open_server(builder: Builder, port: int) -> ThreadingHTTPServer:
    class Handler(BaseHTTPRequestHandler):
        def do_GET(self) -> None:
            # A web page elsewhere could point its own name at this computer and read the calculation.
            if self.headers.get("Host", "").partition(":")[0] not in ("127.0.0.1", "localhost"):
                return self.send_error(HTTPStatus.FORBIDDEN)
            path, _, known = self.path.partition("?")
            if path == "/state":
                state = builder.state_after(int(known) if known.isdecimal() and len(known) < 10 else -1, _WAIT_SECONDS)
                return self.answer(json.dumps(asdict(state)).encode(), "application/json")
            if path not in _FILES:
                return self.send_error(HTTPStatus.NOT_FOUND)
            self.answer(_FILES[path][0].read_bytes(), _FILES[path][1])

        def answer(self, body: bytes, media_type: str) -> None:
            with suppress(ConnectionError):  # the tab was closed
                self.send_response(HTTPStatus.OK)
                self.send_header("Content-Type", media_type)
                self.send_header("Content-Length", str(len(body)))
                self.send_header("Content-Security-Policy", _POLICY)
                self.send_header("X-Content-Type-Options", "nosniff")
                self.send_header("Cache-Control", "max-age=3600" if media_type == "font/ttf" else "no-store")
                self.end_headers()
                self.wfile.write(body)

        def log_message(self, format: str, *arguments: Any) -> None:
            pass

    try:
        return ThreadingHTTPServer(("127.0.0.1", port), Handler)
    except OSError as error:
        raise CaseError(f"cannot use port {port}: {error.strerror}", hint="choose another with `--port`") from None
