"""The entries of a document's bibliography."""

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
class Reference:
    text: str | None = None
    label: str | None = None
    """The printed label, where it is not simply the position in the list."""
    identifiers: tuple[Identifier, ...] = ()
    """Of the cited work."""
    printed_doi: str | None = None
    """The DOI as the source wrote it, where that is not its canonical form."""
    summary: CitedSummary | None = None
    withheld: frozenset[str] = frozenset()
