"""What a type of identifier knows about itself."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property
from typing import Literal
from urllib.parse import quote, unquote

_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−", "-"))
_INVISIBLE = str.maketrans(dict.fromkeys("\u00ad\u200b\u200c\u200d\u200e\u200f\u202a\u202b\u202c\u2060\ufeff"))
_LONGEST = 2000


@dataclass(frozen=True)
class IdentifierType:
    """All patterns match in any letter case."""

    name: str
    label: str
    pattern: str
    """Matches the value alone."""
    prefix: str
    """Matches what people put before the value."""
    canonical: Callable[[str], str | None] = str
    """Of a text that matches ``pattern``. None if it is no identifier after all."""
    iri: str | None = None
    hosts: tuple[str, ...] = ()
    path: str = ""
    """Matches what follows ``host/`` in a link. The first group is the value."""
    joins: bool = False
    """Whether two records that share it describe the same document."""
    names: Literal["document", "serial", "person", "software"] = "document"
    eudml_name: str | None = None

    def value_of(self, text: str) -> str | None:
        """The canonical form of any usual spelling."""
        if len(text := (text if text.isascii() else text.translate(_INVISIBLE)).strip()) > _LONGEST:
            return None
        host, path = split_link(text)
        if host in self.hosts:
            return self.value_at(path)
        if prefix := self._prefix.match(text):
            host, path = split_link(rest := text[prefix.end() :])
            if value := self.value_at(path) if host in self.hosts else self.bare(rest):
                return value
        return self.bare(text)

    def value_at(self, path: str) -> str | None:
        found = len(path) <= _LONGEST and self._path.fullmatch(path)
        return self.bare(unquote(found[1])) if found else None

    def bare(self, text: str) -> str | None:
        if not text.isascii():
            text = text.translate(_INVISIBLE)
        if not text.isascii() and self.name != "doi":  # A DOI may really have a dash.
            text = text.translate(_DASHES)
        return self.canonical(text) if self._value.fullmatch(text) else None

    def iri_of(self, value: str) -> str | None:
        return self.iri and self.iri.format(quote(value, safe="/:;(),"))

    @cached_property
    def _value(self) -> re.Pattern[str]:
        return re.compile(self.pattern, re.I | re.A)

    @cached_property
    def _prefix(self) -> re.Pattern[str]:
        """Also doubled, as in ``doi:doi:10.1000/1``."""
        return re.compile(rf"(?:(?:{self.prefix})[\s:~]*)+", re.I)

    @cached_property
    def _path(self) -> re.Pattern[str]:
        return re.compile(self.path, re.I)


def split_link(url: str) -> tuple[str, str]:
    """The host, without ``www.``, and what follows its slash."""
    if url[:8].lower().startswith(("http://", "https://")):
        url = url.partition("//")[2]
    host, _, path = url.partition("/")
    return host.lower().removeprefix("www."), path
