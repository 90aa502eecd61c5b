"""Links that hold on whatever host, port and path prefix the server is reached by, because they are relative."""

from urllib.parse import quote, urlencode, urlsplit

from flask import request

from mathkg.http.context import snapshot


def sent_path() -> str:
    """The path from the server's root, with no leading slash, still encoded: only so is %2F told from a slash."""
    target: str = request.environ["RAW_URI"].partition("?")[0]
    path = quote(
        target if target.startswith("/") else urlsplit(target).path, safe="%/:@!$&'()*+,;=", encoding="latin-1"
    )
    return "/".join(path.split("/")[request.script_root.count("/") + 1 :])


def local(path: str) -> str:
    """A reference from the requested URL to ``path``, which is given from the server's root with no leading slash."""
    return ("../" * sent_path().count("/") or "./") + path


def public_root() -> str:
    """For where a link must be absolute. The base URL holds behind any proxy; one on localhost has never been set."""
    base = snapshot().iris.base
    return request.url_root if urlsplit(base).hostname == "localhost" else base


def with_parameters(**changes: str | int) -> str:
    """A reference to the requested URL with some parameters changed."""
    return "?" + urlencode(request.args.to_dict() | changes)
