"""Taking a request off the wire within the limits of size and time."""

import socket
import time
from typing import NamedTuple, cast

from gunicorn.http.unreader import SocketUnreader

from mathkg.model.settings import setting_names
from mathkg.web.operation.settings import OperationSettings

END_OF_HEAD = b"\r\n\r\n"
_AROUND_URL = len("OPTIONS  HTTP/1.1\r\n")
_SLOWEST_BYTES_PER_SECOND = 10_000


class Refusal(NamedTuple):
    status: int
    title: str
    detail: str

    def as_response(self) -> bytes:
        text = f"{self.status} {self.title}: {self.detail}\n"
        return (
            f"HTTP/1.1 {self.status} {self.title}\r\nContent-Type: text/plain; charset=utf-8\r\n"
            f"Content-Length: {len(text)}\r\nAccess-Control-Allow-Origin: *\r\nConnection: close\r\n\r\n{text}"
        ).encode()


def oversize(received: bytearray, settings: OperationSettings) -> Refusal | None:
    """Judges as much of the request line and the headers as has come."""
    line = received.find(b"\n") + 1 or len(received)
    if line > 1000 * settings.max_url_kb + _AROUND_URL:
        limit = f"{settings.max_url_kb} kB, the limit of {setting_names('max_url_kb')}"
        return Refusal(414, "URI Too Long", f"The URL is over {limit}. Send a long query by POST.")
    end = received.find(END_OF_HEAD)
    if (len(received) if end < 0 else end) - line > 1000 * settings.max_header_kb:
        limit = f"{settings.max_header_kb} kB, the limit of {setting_names('max_header_kb')}"
        return Refusal(431, "Request Header Fields Too Large", f"The headers are over {limit}.")
    return None


def crowded_out(connections: int) -> Refusal:
    limit = f"{connections} connections, the limit of {setting_names('max_connections')} or of its open files"
    return Refusal(503, "Service Unavailable", f"No request came, and this server process holds {limit}.")


class PacedReader(SocketUnreader):  # type: ignore[misc]
    """Waiting for a body uses patience up and its bytes restore it, so a long upload passes and a trickle does not."""

    def __init__(self, connection: socket.socket, seconds: float) -> None:
        super().__init__(connection)
        self._most = self._patience = seconds

    def start(self, received: bytearray) -> None:
        self._patience = self._most
        self.unread(received)

    def chunk(self, size_hint: int | None = None) -> bytes:
        if self._patience <= 0:
            raise TimeoutError
        started = time.monotonic()
        data = b""
        self.sock.settimeout(self._patience)
        try:
            data = cast(bytes, super().chunk(size_hint))
        finally:
            earned = len(data) / _SLOWEST_BYTES_PER_SECOND - (time.monotonic() - started)
            self._patience = min(self._patience + earned, self._most)
            self.sock.settimeout(self._most)
        return data
