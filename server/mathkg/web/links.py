"""Links that hold on whatever host, port and path prefix the server is reached by, because they are relative."""

from flask import request


def local(path: str) -> str:
    """A reference from the requested URL to ``path``, which is given from the server's root with no leading slash."""
    sent = request.environ.get("RAW_URI", request.path).partition("?")[0]  # Only there is %2F told from a slash.
    depth = sent.count("/") - request.script_root.count("/") - (1 if sent.startswith("/") else 3)
    return ("../" * depth or "./") + path
