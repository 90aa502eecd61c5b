"""A real HTTP server on the loopback interface that plays an outside service."""

import threading
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from email.message import Message
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit


@dataclass(frozen=True)
class Request:
    path: str
    query: dict[str, str]
    headers: Message
    body: bytes = b""


@dataclass(frozen=True)
class Answer:
    body: bytes | Iterable[bytes] = b""
    """Bytes go out with their length; anything else is sent piece by piece without one."""
    status: int = 200
    headers: dict[str, str] = field(default_factory=dict)


class Loopback(ThreadingHTTPServer):
    """Serves while in a ``with`` block, and keeps the requests that it got in ``requests``."""

    def __init__(self):
        super().__init__(("127.0.0.1", 0), _Handler)
        self.url = f"http://127.0.0.1:{self.server_port}"
        self.routes = {}
        self.requests = []
        self.stopped = threading.Event()

    def route(self, path, answer):
        """Serve an ``Answer``, or a function from ``Request`` to one, at ``path``. Returns the URL."""
        self.routes[path] = answer
        return self.url + path

    def __enter__(self):
        threading.Thread(target=self.serve_forever, kwargs={"poll_interval": 0.01}, daemon=True).start()
        return self

    def __exit__(self, *_):
        self.stopped.set()
        self.shutdown()
        self.server_close()


class _Handler(BaseHTTPRequestHandler):
    def do_GET(self, body=b""):
        address = urlsplit(self.path)
        request = Request(address.path, dict(parse_qsl(address.query)), self.headers, body)
        self.server.requests.append(request)
        answer = self.server.routes.get(request.path, Answer(status=404))
        with suppress(ConnectionError):  # A client may hang up as soon as it meets a limit.
            self._send(answer(request) if callable(answer) else answer)

    def do_POST(self):
        self.do_GET(self.rfile.read(int(self.headers.get("Content-Length", 0))))

    def _send(self, answer):
        whole = isinstance(answer.body, bytes)
        self.send_response(answer.status)
        for name, value in (({"Content-Length": str(len(answer.body))} if whole else {}) | answer.headers).items():
            self.send_header(name, value)
        self.end_headers()
        self.wfile.writelines([answer.body] if whole else answer.body)

    def log_message(self, *_):
        """Keeps the test output quiet."""
