"""Snippets of HTML."""

import html
import re

_TAG = re.compile(r"</?[a-zA-Z][^<>]*>")
_ADDRESS = re.compile(r"""\bhref\s*=\s*(?:"([^"]*)"|'([^']*)')""", re.I)


def text_and_addresses(snippet: str) -> str:
    """The words, followed by the outside addresses that they link to."""
    addresses = ("".join(found) for found in _ADDRESS.findall(snippet))
    parts = [_TAG.sub(" ", snippet), *(address for address in addresses if "//" in address)]
    return " ".join(html.unescape(" ".join(parts)).split())
