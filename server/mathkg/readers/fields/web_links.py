"""Web addresses as people type them."""

import re

from mathkg.model.identifiers import identifier_in_url
from mathkg.model.record import WebLink

_HOST_FIRST = re.compile(r"www\.\S+|(?:[a-z0-9-]+\.)+[a-z]{2,}(?::[0-9]+)?/", re.I)


def with_scheme(url: str) -> str:
    """``example.org/paper`` would otherwise be taken for a path on our own server."""
    return f"http://{url}" if _HOST_FIRST.match(url) else url


def typed_link(url: str) -> WebLink:
    found = identifier_in_url(url := with_scheme(url))
    return WebLink(url, found.type if found else None)
