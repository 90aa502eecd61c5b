"""Each type of identifier: how people write it, its canonical form and its outside IRI."""

import re
import string
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from urllib.parse import quote, unquote


@dataclass(frozen=True, order=True)
class Identifier:
    """An identifier in canonical form. ``type`` is a key of ``TYPES``, or a provider's own name for one."""

    type: str
    value: str

    def __str__(self) -> str:
        return f"{self.type}:{self.value}"

    @property
    def iri(self) -> str | None:
        """The address that the outside world knows this by."""
        known = TYPES.get(self.type)
        return known.iri.format(quote(self.value, safe="/:;(),")) if known and known.iri else None


@dataclass(frozen=True)
class IdentifierType:
    name: str
    label: str
    pattern: str
    """Matches the value alone, in any letter case."""
    prefix: str
    """Matches what people put before the value."""
    url: str | None = None
    """Matches what comes between ``http(s)://`` and the value in a link."""
    iri: str | None = None
    canonical: Callable[[str], str] = str
    joins: bool = False
    """Whether two records that share it describe the same document."""

    def parse(self, text: str) -> Identifier | None:
        text = text.strip()
        return self._bare(text) or self.in_url(text) or self._bare(self._prefix.sub("", text))

    def in_url(self, url: str) -> Identifier | None:
        found = self.url and self._link.fullmatch(url.strip())
        return self._bare(unquote(found[1])) if found else None

    def _bare(self, value: str) -> Identifier | None:
        return Identifier(self.name, self.canonical(value)) if self._value.fullmatch(value) else None

    @cached_property
    def _value(self) -> re.Pattern[str]:
        return re.compile(self.pattern, re.I)

    @cached_property
    def _prefix(self) -> re.Pattern[str]:
        return re.compile(rf"^(?:{self.prefix})[\s:]*", re.I)

    @cached_property
    def _link(self) -> re.Pattern[str]:
        return re.compile(rf"(?:https?://)?(?:www\.)?(?:{self.url})(.+)", re.I)


_ASCII_LOWER = str.maketrans(string.ascii_uppercase, string.ascii_lowercase)

TYPES = {
    kind.name: kind
    for kind in (
        IdentifierType(
            "de", "zbMATH DE number", r"0*[1-9][0-9]{0,8}", r"de|oai:zbmath\.org", r"zbmath\.org/",
            "https://zbmath.org/{}", lambda value: value.lstrip("0"), joins=True,
        ),
        IdentifierType(
            "doi", "DOI", r"10\.[0-9]{4,9}(\.[0-9]+)*/\S+", r"doi", r"(?:dx\.)?doi\.org/",
            "https://doi.org/{}", lambda value: value.lower() if value.isascii() else value.translate(_ASCII_LOWER),
            joins=True,
        ),
        IdentifierType(
            "zbl", "Zbl", r"[0-9]{1,4}\.[0-9]{5}", r"zbl", r"zbmath\.org/(?:\?q=an(?::|%3A))?",
            "https://zbmath.org/{}", lambda value: value.zfill(10), joins=True,
        ),
        IdentifierType(
            "jfm", "JFM", r"[0-9]{1,2}\.[0-9]{4}\.[0-9]{2}", r"jfm", r"zbmath\.org/(?:\?q=an(?::|%3A))?",
            "https://zbmath.org/{}", lambda value: value.zfill(10), joins=True,
        ),
        IdentifierType(
            "arxiv", "arXiv", r"([0-9]{4}\.[0-9]{4,5}|[a-z-]+(\.[a-z]{2})?/[0-9]{7})(v[0-9]+)?",
            r"arxiv|oai:arxiv\.org", r"arxiv\.org/abs/", "https://arxiv.org/abs/{}",
            lambda value: re.sub(r"\.[a-z]{2}(?=/)|v[0-9]+$", "", value.lower()), joins=True,
        ),
        IdentifierType(
            "eudml", "EuDML", r"[1-9][0-9]{0,8}", r"urn:eudml:doc|eudml", r"eudml\.org/doc/",
            "https://eudml.org/doc/{}", joins=True,
        ),
    )
}  # fmt: skip


def parse_identifier(type_name: str, text: str) -> Identifier | None:
    """The canonical form of ``text`` as an identifier of the given type, or None if it is not one."""
    return TYPES[type_name].parse(text)


def identifier_in_url(url: str) -> Identifier | None:
    return next(filter(None, (kind.in_url(url) for kind in TYPES.values())), None)


def identifier_set(identifiers: Iterable[Identifier | None]) -> tuple[Identifier, ...]:
    """The form in which the model holds identifiers: sorted, each once."""
    return tuple(sorted(set(filter(None, identifiers))))
