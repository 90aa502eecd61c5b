"""The entries of a document's bibliography, and its other pointers to works."""

from dataclasses import dataclass

from mathkg.model.identifiers import Identifier


@dataclass(frozen=True)
class CitedSummary:
    """What zbMATH repeats about the cited document beside a reference that it has matched."""

    author_codes: tuple[str, ...] = ()
    msc: tuple[str, ...] = ()
    database: str | None = None
    series_id: int | None = None
    year: str | None = None


@dataclass(frozen=True)
class CitedFields:
    """The parts of a reference that the source has marked."""

    kind: str | None = None
    authors: tuple[str, ...] = ()
    """``Family, Given`` where the parts are known."""
    editors: tuple[str, ...] = ()
    title: str | None = None
    container: str | None = None
    series: str | None = None
    volume: str | None = None
    issue: str | None = None
    pages: str | None = None
    year: str | None = None
    edition: str | None = None
    publisher: str | None = None
    publisher_location: str | None = None
    url: str | None = None


@dataclass(frozen=True)
class Relation:
    """A related item, such as a corrigendum or the next paper of a series."""

    kind: str | None = None
    identifiers: tuple[Identifier, ...] = ()
    url: str | None = None
    text: str | None = None


@dataclass(frozen=True)
class Reference:
    """One entry of a document's bibliography."""

    text: str | None = None
    label: str | None = None
    """The printed label, where it is not simply the position in the list."""
    identifiers: tuple[Identifier, ...] = ()
    """Of the cited work."""
    printed_doi: str | None = None
    """The DOI as the source wrote it, where that is not its canonical form."""
    summary: CitedSummary | None = None
    fields: CitedFields | None = None
    withheld: frozenset[str] = frozenset()
