"""Scholix links: from an item of a partner, such as a section of the DLMF, to a document or to another item."""

import re
from dataclasses import dataclass
from enum import StrEnum
from urllib.parse import quote

from mathkg.model.record import WebLink


@dataclass(frozen=True)
class Partner:
    """A site that links to documents, such as the DLMF or the OEIS."""

    key: str
    """Its first name. It stays when the partner is renamed, and so do the IRIs made from it."""
    name: str
    """In lower case."""
    display_name: str
    scheme: str
    url: str

    def item_url(self, external_id: str) -> str | None:
        if not self.url:
            return None
        start = _ITEM_URLS.get(self.key) or self.url + ("" if self.url.endswith(("/", "=", "#")) else "/")
        return start + quote(external_id, safe="/#:;,=?&%+@()!$*'")


_ITEM_URLS = {"mathoverflow": "https://mathoverflow.net/q/", "arxiv": "https://arxiv.org/abs/"}

KNOWN_PARTNERS = {
    name.lower(): Partner(name.lower(), name.lower(), name, f"{name} scheme", url)
    for name, url in (
        ("DLMF", "https://dlmf.nist.gov/"),
        ("OEIS", "https://oeis.org/"),
        ("MathOverflow", "https://mathoverflow.net/"),
        ("arXiv", "https://arxiv.org/"),
    )
}


class Relationship(StrEnum):
    IS_RELATED_TO = "IsRelatedTo"
    REFERENCES = "References"
    IS_REFERENCED_BY = "IsReferencedBy"
    IS_SUPPLEMENT_TO = "IsSupplementTo"
    IS_SUPPLEMENTED_BY = "IsSupplementedBy"


@dataclass(frozen=True)
class OutsideId:
    """As Scholix has it: any scheme, and the value as written."""

    id: str
    scheme: str | None = None
    url: str | None = None


@dataclass(frozen=True)
class Party:
    """A person or organisation that a link names: a creator, a publisher or a provider."""

    name: str
    identifiers: tuple[OutsideId, ...] = ()


@dataclass(frozen=True)
class LinkEnd:
    """One end of a link."""

    identifiers: tuple[OutsideId, ...] = ()
    """The first names it. For a partner's item that is the external id."""
    title: str | None = None
    type: str | None = None
    subtype: str | None = None
    date: str | None = None
    creators: tuple[Party, ...] = ()
    publishers: tuple[Party, ...] = ()


@dataclass(frozen=True)
class Link:
    """A link from a partner's item to a document or to another item."""

    source: LinkEnd
    partner: str | None = None
    """A partner's key."""
    document: int | None = None
    """The number of the target, where the link was made for a stored document."""
    target: LinkEnd | None = None
    """Otherwise, the target as a package described it. It means the stored document that has its identifiers."""
    relationship: Relationship = Relationship.REFERENCES
    subtype: str | None = None
    subtype_schema: str | None = None
    date: str | None = None
    """ISO 8601: a day, or a time in UTC."""
    providers: tuple[Party, ...] = ()
    licence: str | None = None
    matched_by_version: str | None = None
    origin: str | None = None
    """The name of the source that it was loaded from."""

    @property
    def external_id(self) -> str:
        return self.source.identifiers[0].id


def partner_item(link: WebLink) -> tuple[str, str] | None:
    """The partner's key and the external id, for the DLMF and OEIS entries among a record's links."""
    url, kind = link.url or "", (link.kind or "").lower()
    if kind in ("doi", "arxiv"):  # Nearly all are, and every load asks.
        return None
    if found := re.match(r"https?://dlmf\.nist\.gov/(.+)", url):
        return "dlmf", found[1]
    if found := re.match(r"https?://oeis\.org/A0*([0-9]+)", url):
        return "oeis", f"A{found[1]}"
    if kind in ("dlmf", "oeis") and link.identifier:
        return kind, re.sub(r"^A?0*(?=[0-9])", "A", link.identifier) if kind == "oeis" else link.identifier
    return None
