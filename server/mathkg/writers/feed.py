"""A page of search results, as RSS, Atom and HTML show it."""

import re
from dataclasses import dataclass
from datetime import UTC, datetime

from mathkg.model.people import Role
from mathkg.model.record import Record
from mathkg.model.tex import readable
from mathkg.model.years import year_in
from mathkg.writers.dublin_core import citation, full_title, names
from mathkg.writers.xml import Element, child

ATOM = "http://www.w3.org/2005/Atom"
OPENSEARCH = "http://a9.com/-/spec/opensearch/1.1/"
DESCRIPTION_TYPE = "application/opensearchdescription+xml"


@dataclass(frozen=True)
class FeedEntry:
    """One document in a feed."""

    urn: str
    url: str
    record: Record

    @property
    def title(self) -> str:
        return readable(full_title(self.record)) or self.urn

    @property
    def creators(self) -> list[str]:
        return names(self.record, Role.AUTHOR) or names(self.record, Role.EDITOR)

    @property
    def citation(self) -> str | None:
        return citation(self.record)

    @property
    def date(self) -> str | None:
        return self.record.date or year_in(self.record.year)

    @property
    def published(self) -> datetime | None:
        """Feeds need a moment, so a year or a month stands for its start."""
        if not (found := re.search(r"([12][0-9]{3})(?:-([0-9]{2})(?![0-9])(?:-([0-9]{2}))?)?", self.date or "")):
            return None
        year, month, day = map(int, found.groups("1") if self.record.date else (found[1], 1, 1))
        try:
            return datetime(year, month, day, tzinfo=UTC)
        except ValueError:
            return datetime(year, 1, 1, tzinfo=UTC)


@dataclass(frozen=True)
class Feed:
    """A page of search results, for RSS, Atom or HTML."""

    query: str
    start: int
    count: int
    total: int
    items: list[FeedEntry]
    updated: datetime
    links: dict[str, str]
    """By relation: ``self``, ``search``, ``alternate`` for the HTML page, and those for paging."""

    @property
    def title(self) -> str:
        return f"Search: {self.query}"


def add_opensearch(parent: Element, feed: Feed, media_type: str) -> None:
    """What OpenSearch adds to RSS and to Atom alike."""
    for name, number in {"totalResults": feed.total, "startIndex": feed.start, "itemsPerPage": feed.count}.items():
        child(parent, f"{{{OPENSEARCH}}}{name}", str(number))
    child(parent, f"{{{OPENSEARCH}}}Query", attributes={"role": "request", "searchTerms": feed.query})
    for relation, url in feed.links.items():
        linked_type = {"search": DESCRIPTION_TYPE, "alternate": "text/html"}.get(relation, media_type)
        child(parent, f"{{{ATOM}}}link", attributes={"rel": relation, "type": linked_type, "href": url})
