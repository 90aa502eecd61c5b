"""Where a document appeared."""

from dataclasses import dataclass

from mathkg.model.identifiers import Identifier, issn_in, parse_identifier
from mathkg.model.people import Contributor
from mathkg.model.wording import Variant


@dataclass(frozen=True)
class StandardNumber:
    """An ISSN or ISBN as printed, with the medium that it is for (``print``, ``electronic``, ``hbk``, ...)."""

    number: str
    medium: str | None = None


@dataclass(frozen=True)
class SpecialIssue:
    """What there is to say about an issue beyond its number."""

    title: str | None = None
    other_titles: tuple[Variant, ...] = ()
    description: str | None = None
    editors: tuple[Contributor, ...] = ()
    identifiers: tuple[Identifier, ...] = ()


@dataclass(frozen=True)
class Series:
    """A journal or book series, and the document's place in it."""

    title: str | None = None
    short_title: str | None = None
    acronym: str | None = None
    parallel_title: str | None = None
    issns: tuple[StandardNumber, ...] = ()
    publisher: str | None = None
    volume: str | None = None
    issue: str | None = None
    part: str | None = None
    year: str | None = None
    zbmath_id: int | None = None
    zbmath_issue_id: int | None = None
    subtitle: str | None = None
    title_language: str | None = None
    other_titles: tuple[Variant, ...] = ()
    descriptions: tuple[Variant, ...] = ()
    identifiers: tuple[Identifier, ...] = ()
    """Of the journal or series, other than ISSNs."""
    publisher_location: str | None = None
    volume_series: str | None = None
    issue_date: str | None = None
    special_issue: SpecialIssue | None = None
    withheld: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Book:
    """The book that a document is, or is a part of. For a volume, a second one is its multivolume work."""

    isbns: tuple[StandardNumber, ...] = ()
    publisher: str | None = None
    year: str | None = None
    zbmath_id: int | None = None
    publisher_location: str | None = None
    edition: str | None = None
    volume: str | None = None
    """Within a proceedings or a multivolume work. The number in a series is ``Series.volume``."""
    title: str | None = None
    """This and the following three are given only for the book that holds the document."""
    other_titles: tuple[Variant, ...] = ()
    contributors: tuple[Contributor, ...] = ()
    identifiers: tuple[Identifier, ...] = ()
    withheld: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Conference:
    title: str | None = None
    subtitle: str | None = None
    other_titles: tuple[Variant, ...] = ()
    acronym: str | None = None
    location: str | None = None
    date: str | None = None
    subject: str | None = None
    number: str | None = None
    organisers: tuple[str, ...] = ()


def issns_of(series: Series) -> set[str]:
    """Those that are valid, in canonical form."""
    return {found for issn in series.issns if (found := issn_in(issn.number))}


def isbns_of(book: Book) -> set[str]:
    """Those that are valid, in canonical form."""
    return {found.value for isbn in book.isbns if (found := parse_identifier("isbn", isbn.number))}
