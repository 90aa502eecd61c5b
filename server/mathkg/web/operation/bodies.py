"""The limits on a request's body, whichever route reads it."""

import io
from typing import IO, Any
from wsgiref.types import WSGIEnvironment

from werkzeug.exceptions import BadRequest, HTTPException, RequestTimeout

from mathkg.model.settings import setting_names


class BodyTooLargeError(HTTPException):
    """Not Werkzeug's class for 413, which routes catch in order to name limits of their own."""

    code = 413

    def __init__(self, megabytes: int) -> None:
        super().__init__(f"The body is over {megabytes} MB, the limit of {setting_names('max_body_mb')}.")


def limit_body(environ: WSGIEnvironment, megabytes: int) -> None:
    length = int(environ.get("CONTENT_LENGTH") or 0)
    if length > megabytes * 1_000_000:
        raise BodyTooLargeError(megabytes)
    if length or "HTTP_TRANSFER_ENCODING" in environ:
        environ["wsgi.input"] = _WholeBody(environ["wsgi.input"], length, megabytes)


class _WholeBody(io.RawIOBase):
    """Reads to the true end or raises, so that no route takes a part for the whole."""

    def __init__(self, source: IO[bytes], announced: int, megabytes: int) -> None:
        self._source, self._announced, self._megabytes, self._received = source, announced, megabytes, 0

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._next(len(buffer))
        self._received += len(data)
        if self._received > self._megabytes * 1_000_000:
            raise BodyTooLargeError(self._megabytes)
        if len(data) < len(buffer) and self._received < self._announced:
            raise BadRequest("The body is shorter than its Content-Length.")
        buffer[: len(data)] = data
        return len(data)

    def _next(self, size: int) -> bytes:
        try:
            return self._source.read(size)
        except TimeoutError:
            raise RequestTimeout(f"The body came too slowly for {setting_names('client_timeout')}.") from None
        except OSError:
            raise BadRequest("The body is cut off, or its chunks are malformed.") from None
