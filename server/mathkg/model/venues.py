"""Where a document appeared."""

from dataclasses import dataclass


@dataclass(frozen=True)
class StandardNumber:
    """An ISSN or ISBN as printed, with the medium that it is for (``print``, ``electronic``, ``hbk``, ...)."""

    number: str
    medium: str | None = None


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
    withheld: frozenset[str] = frozenset()


@dataclass(frozen=True)
class Book:
    """The book that a document is, or is a part of."""

    isbns: tuple[StandardNumber, ...] = ()
    publisher: str | None = None
    year: str | None = None
    zbmath_id: int | None = None
    withheld: frozenset[str] = frozenset()
