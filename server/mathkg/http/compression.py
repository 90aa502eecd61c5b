"""gzip for the answers that gain by it."""

import zlib
from collections.abc import Iterable, Iterator
from functools import lru_cache

from flask import Response, request
from werkzeug.http import parse_accept_header

from mathkg.http.negotiation import vary_on

_LEAST_BYTES = 500
_LEVEL = 3
_GZIP_CONTAINER = 31
_TEXTUAL_ENDINGS = ("json", "xml", "javascript", "turtle", "n-triples", "n-quads", "trig", "bibtex", "info-systems")


def accepts_gzip() -> bool:
    return _allows_gzip(request.environ.get("HTTP_ACCEPT_ENCODING"))


@lru_cache(maxsize=64)
def _allows_gzip(accept_encoding: str | None) -> bool:
    return parse_accept_header(accept_encoding)["gzip"] > 0


def compress(response: Response) -> Response:
    media_type = response.mimetype or ""
    if response.status_code == 304 or media_type.startswith("text/") or media_type.endswith(_TEXTUAL_ENDINGS):
        vary_on("Accept-Encoding")
        if accepts_gzip() and _gains(response):
            _encode(response)
    return response


def _gains(response: Response) -> bool:
    if response.status_code in (204, 206, 304) or response.content_encoding or "Range" in request.headers:
        return False
    return response.content_length is None or response.content_length >= _LEAST_BYTES


def _encode(response: Response) -> None:
    if response.is_sequence:
        response.set_data(zlib.compress(response.get_data(), _LEVEL, _GZIP_CONTAINER))
    else:
        if close := getattr(response.response, "close", None):
            response.call_on_close(close)
        response.response, response.direct_passthrough = _compressed(response.iter_encoded()), False
        del response.headers["Content-Length"]
    response.content_encoding = "gzip"
    del response.headers["Accept-Ranges"]
    if tag := response.get_etag()[0]:
        response.set_etag(tag, weak=True)


def _compressed(pieces: Iterable[bytes]) -> Iterator[bytes]:
    compressor = zlib.compressobj(_LEVEL, wbits=_GZIP_CONTAINER)
    yield from filter(None, map(compressor.compress, pieces))
    yield compressor.flush()
