"""What is to be matched."""

import re
from dataclasses import dataclass
from functools import cached_property

from mathkg.model.identifiers import Identifier, identifier_set, identifiers_in_text
from mathkg.model.people import Role
from mathkg.model.record import Record
from mathkg.model.venues import Series
from mathkg.search.analysis import tokens

_IDENTIFIER = re.compile(
    r"https?://\S+|\b10\.[0-9]{4,9}/\S+|\b(?:doi|arxiv|zbl|jfm|isbn|issn|eudml)\b[\s:.]*(?:\S*[0-9]\S*)?"
    r"|\bMR ?[0-9]{4,}(?: ?\([0-9]+[a-z]?:[0-9]+\))?|\b[a-z-]+(?:\.[A-Z]{2})?/[0-9]{7}\b|\[[a-z-]+\.[A-Z]{2}\]",
    re.I,
)
_LABEL = re.compile(r"^\s*(?:\[[^\]]{1,20}\]|[0-9]{1,3}\.(?=\s))")
_RANGE = re.compile(r"(?<![0-9])([0-9]{1,5})\s*[-‐-―−]+\s*[A-Z]?([0-9]{1,5})(?![0-9])")


def without_identifiers(text: str) -> str:
    return _IDENTIFIER.sub(" ", text)


def pieces(text: str) -> list[str]:
    """Folded words, with digits parted from letters: ``1998a`` holds a year."""
    return [piece for word in tokens(text) for piece in re.findall(r"[0-9]+|[^0-9]+", word)]


@dataclass(frozen=True)
class Citation:
    """A citation to be matched: a raw string, fields, or both. Fields are read as the string that they print as."""

    text: str = ""
    title: str = ""
    authors: tuple[str, ...] = ()
    journal: str = ""
    year: str = ""
    volume: str = ""
    issue: str = ""
    pages: str = ""
    identifiers: tuple[Identifier, ...] = ()
    citing_year: int | None = None
    citing_msc: tuple[str, ...] = ()

    @classmethod
    def of_record(cls, record: Record) -> "Citation":
        series, people = record.series[0] if record.series else Series(), record.in_role(Role.AUTHOR)
        books = (text for book in record.books[:1] for text in (book.title, book.publisher) if text)
        edition = next((f"{book.edition} edition" for book in record.books if book.edition), "")
        return cls(
            title=" ".join(filter(None, (record.title, record.subtitle))),
            authors=tuple(person.name for person in people or record.contributors if person.name),
            journal=" ".join(filter(None, (edition, series.short_title or series.title, *books))),
            year=record.year or "",
            volume=series.volume or "",
            issue=series.issue or "",
            pages=record.pages or "",
            identifiers=record.identifiers,
        )

    @cached_property
    def printed(self) -> str:
        fields = (*self.authors, self.title, self.journal, self.volume, self.year, self.issue, self.pages)
        return ", ".join(filter(None, (without_identifiers(_LABEL.sub("", self.text)), *fields)))

    @cached_property
    def ids(self) -> tuple[Identifier, ...]:
        found = identifier_set((*self.identifiers, *identifiers_in_text(self.text)))
        return tuple(each for each in found if each.joins)

    @cached_property
    def words(self) -> list[str]:
        return pieces(self.printed)

    @cached_property
    def page_ranges(self) -> list[tuple[str, str]]:
        """Not pairs of issues, such as 1-2."""
        return [
            (first, last)
            for first, last in _RANGE.findall(self.printed)
            if int(last) > 12 or int(first) > 12 or int(last) - int(first) > 3
        ]
