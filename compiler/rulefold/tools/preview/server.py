"""HTTP on the loopback address. Every answer comes from memory, so no path can reach the disk."""

import contextlib
import errno
import json
import os
import re
import socketserver
import threading
import traceback
from collections.abc import Iterator
from http import HTTPStatus
from http.server import BaseHTTPRequestHandler
from pathlib import Path, PurePosixPath
from typing import Any
from urllib.parse import quote, unquote

from rulefold.diagnostics import Fault
from rulefold.tools.preview.building import Preview, PreviewState

_LOOPBACK = "127.0.0.1"
# Another site can point a name of its own at this address, and then read the drafts as its own pages.
_OWN_HOST = re.compile(r"(127\.0\.0\.1|localhost)(:\d+)?", re.IGNORECASE)
_TYPES = {".html": "text/html", ".css": "text/css", ".js": "text/javascript", ".json": "application/json"}
_TYPES |= {".png": "image/png", ".jpg": "image/jpeg", ".jpeg": "image/jpeg", ".xml": "application/atom+xml"}
_HERE = Path(__file__).parent
_OWN_FILES = {f".preview/{name}": (_HERE / name).read_text(encoding="utf-8") for name in ("live.js", "live.css")}
_MISSING = (_HERE / "missing.html").read_text(encoding="utf-8")
_NO_PAGE = _MISSING.format(heading="There is no page here yet", advice="It will appear when the rules make one.")
_FAILED_PAGE = _MISSING.format(
    heading="This page could not be made",
    advice="This is a bug in rulefold. Please report it, with what the terminal shows.",
)


@contextlib.contextmanager
def serving(preview: Preview, port: int) -> Iterator[str]:
    """Serves in the background, and gives the address."""
    try:
        server = _Server(preview, port)
    except OSError as error:
        reason = "is in use, perhaps by another preview" if error.errno == errno.EADDRINUSE else "cannot be used"
        hint = f"Choose another, as in --port {8001 if port == 8000 else 8000}, or add --port 0 for any free one."
        raise Fault("port-unavailable", f"Port {port} {reason} ({error.strerror}).", None, hint) from None
    with server:
        threading.Thread(target=server.serve_forever, args=(0.1,), daemon=True).start()
        try:
            yield f"http://{_LOOPBACK}:{server.server_address[1]}/"
        finally:
            server.shutdown()


class _Server(socketserver.ThreadingTCPServer):
    daemon_threads = True
    request_queue_size = 64
    allow_reuse_address = os.name != "nt"  # On Windows this would take over a port that is in use.

    def __init__(self, preview: Preview, port: int) -> None:
        self.preview = preview
        super().__init__((_LOOPBACK, port), _RequestHandler)


class _RequestHandler(BaseHTTPRequestHandler):
    server: _Server

    def handle(self) -> None:
        with contextlib.suppress(ConnectionError):  # A page that reloads drops what it was fetching.
            super().handle()

    def log_message(self, format: str, *args: Any) -> None:
        """The terminal is for faults."""

    def do_GET(self) -> None:
        if not _OWN_HOST.fullmatch(self.headers.get("Host", "")):
            self._send(HTTPStatus.FORBIDDEN, f"The preview answers only as {_LOOPBACK} or localhost.\n", "text/plain")
            return
        state = self.server.preview.state
        try:
            self._answer(state)
        except ConnectionError:
            raise
        except Exception:  # A page is made only when it is asked for, so a bug in one first shows here.
            traceback.print_exc()
            self._send(HTTPStatus.INTERNAL_SERVER_ERROR, _with_live_reload(_FAILED_PAGE, state), "text/html")

    do_HEAD = do_GET

    def _answer(self, state: PreviewState) -> None:
        typed, mark, query = self.path.partition("?")
        path = unquote(typed).removeprefix("/")
        path += "index.html" if typed.endswith("/") else ""
        if path == ".preview/state":
            news = {"build": state.build, "summary": state.summary, "faults": state.faults, "failed": state.failed}
            self._send(HTTPStatus.OK, json.dumps(news), _TYPES[".json"])
        elif (content := _OWN_FILES.get(path) or state.file(path)) is not None:
            kind = _TYPES.get(PurePosixPath(path).suffix.lower(), "text/plain")
            if kind == "text/html" and isinstance(content, str):
                content = _with_live_reload(content, state)
            self._send(HTTPStatus.OK, content, kind)
        elif state.file(f"{path}/index.html") is not None:
            self._send(HTTPStatus.FOUND, "", "text/plain", Location=f"/{quote(path)}/{mark}{query}")
        else:
            self._send(HTTPStatus.NOT_FOUND, _with_live_reload(_NO_PAGE, state), "text/html")

    def _send(self, status: HTTPStatus, content: str | bytes, kind: str, **others: str) -> None:
        body = content.encode() if isinstance(content, str) else content
        headers = {
            "Content-Type": f"{kind}; charset=utf-8" if isinstance(content, str) else kind,
            "Content-Length": str(len(body)),
            "Cache-Control": "no-store",
            "X-Content-Type-Options": "nosniff",
            # The book's text is in scripts, which any other site could otherwise load.
            "Cross-Origin-Resource-Policy": "same-origin",
        }
        self.send_response(status)
        for name, value in (headers | others).items():
            self.send_header(name, value)
        self.end_headers()
        if self.command != "HEAD":
            self.wfile.write(body)


def _with_live_reload(page: str, state: PreviewState) -> str:
    sheet = '<link rel="stylesheet" href="/.preview/live.css">'
    script = f'<script defer src="/.preview/live.js" data-build="{state.build}"></script>'
    return page.replace("</head>", f"{sheet}\n{script}\n</head>", 1)
