"""The one negotiator: which representation a request gets, and whether the client has it already."""

from collections.abc import Sequence
from hashlib import blake2b

from flask import Response, abort, after_this_request, request
from werkzeug.exceptions import NotAcceptable

from mathkg.web.context import snapshot


def negotiate(offers: Sequence[str]) -> str:
    """The media type with the highest q-value. Among equals, one named outright beats a wildcard, then the first."""
    vary_on("Accept")
    wanted = {text.partition(";")[0].strip().lower(): quality for text, quality in reversed(request.accept_mimetypes)}
    best = max(offers, key=lambda offer: _preference(offer, wanted))
    if wanted and not _preference(best, wanted)[0]:
        raise NotAcceptable(f"This is available as {', '.join(offers)}.")
    return best


def _preference(offer: str, wanted: dict[str, float]) -> tuple[float, int]:
    ranges = (offer, offer.partition("/")[0] + "/*", "*/*")
    return next(((wanted[name], -vagueness) for vagueness, name in enumerate(ranges) if name in wanted), (0, 0))


def vary_on(header: str) -> None:
    @after_this_request
    def declare(response: Response) -> Response:
        response.vary.add(header)
        return response


def answer_if_unchanged(*variant: str) -> None:
    """Give a successful answer an ETag from the snapshot, the URL and ``variant``, or end the request with 304."""
    tag = blake2b("\n".join((snapshot().manifest.token, request.url, *variant)).encode(), digest_size=12).hexdigest()

    @after_this_request
    def label(response: Response) -> Response:
        if response.status_code in (200, 304):
            response.set_etag(tag, weak=True)  # Weak, because it also stands for the compressed forms.
            response.cache_control.no_cache = True
        return response

    if request.method in ("GET", "HEAD") and request.if_none_match.contains_weak(tag):
        abort(Response(status=304))
