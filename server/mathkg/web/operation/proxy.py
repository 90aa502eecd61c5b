"""Seeing a request as its client sent it, before any proxy."""

import re
from collections.abc import Iterable
from urllib.parse import urlsplit
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from werkzeug import Response

from mathkg.http.clients import Address, address_in
from mathkg.web.operation.settings import PLAIN_PATH, OperationSettings

_HOST = re.compile(r"([\w.-]+|\[[\da-fA-F:.]+\])(:\d{1,5})?", re.ASCII)


class BehindProxy:
    """Werkzeug's ProxyFix can only count proxies, and leaves RAW_URI, on which links rest, without the prefix."""

    def __init__(self, app: WSGIApplication, settings: OperationSettings) -> None:
        self._app, self._prefix = app, settings.prefix
        self._count, self._networks = settings.proxy_count, settings.proxy_networks

    def __call__(self, environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if self._prefix and _take_prefix(environ, self._prefix) and not environ["PATH_INFO"]:
            return _to_root(environ)(environ, start_response)
        if (self._count or self._networks) and self._is_proxy(peer := address_in(environ["REMOTE_ADDR"]), 0):
            environ["REMOTE_ADDR"] = str(self._client(peer, environ.get("HTTP_X_FORWARDED_FOR", "")))
            _believe_url(environ)
        return self._app(environ, start_response)

    def _is_proxy(self, address: Address | None, distance: int) -> bool:
        return distance < self._count or (address is not None and any(address in net for net in self._networks))

    def _client(self, client: Address | None, forwarded_for: str) -> Address | None:
        """Read from the right, because whatever stands before the first untrusted address is that sender's word."""
        for distance, text in enumerate(reversed(forwarded_for.split(",")), 1):
            if not (address := address_in(text)):
                break
            client = address
            if not self._is_proxy(client, distance):
                break
        return client


def _believe_url(environ: WSGIEnvironment) -> None:
    scheme, host, prefix = (
        environ.get(f"HTTP_X_FORWARDED_{part}", "").rpartition(",")[2].strip() for part in ("PROTO", "HOST", "PREFIX")
    )
    if scheme.lower() in ("http", "https"):
        environ["wsgi.url_scheme"] = scheme.lower()
    if _HOST.fullmatch(host):
        environ["HTTP_HOST"] = host
    if (prefix := prefix.rstrip("/")) and PLAIN_PATH.fullmatch(prefix) and not environ["SCRIPT_NAME"]:
        environ["SCRIPT_NAME"], environ["RAW_URI"] = prefix, prefix + _target(environ)


def _take_prefix(environ: WSGIEnvironment, prefix: str) -> bool:
    if found := f"{_target(environ).partition('?')[0]}/".startswith(f"{prefix}/"):
        environ["SCRIPT_NAME"], environ["PATH_INFO"] = prefix, environ["PATH_INFO"].removeprefix(prefix)
    return found


def _target(environ: WSGIEnvironment) -> str:
    """Path and query as sent, also where the request line holds a whole URL."""
    target: str = environ["RAW_URI"]
    return target if target.startswith("/") else urlsplit(target)._replace(scheme="", netloc="").geturl()


def _to_root(environ: WSGIEnvironment) -> Response:
    """Relative links need the slash after the prefix."""
    query = environ["QUERY_STRING"]
    location = f"{environ['SCRIPT_NAME'].rpartition('/')[2]}/{'?' if query else ''}{query}"
    return Response(status=308, headers={"Location": location, "Access-Control-Allow-Origin": "*"})
