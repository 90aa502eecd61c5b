"""A record's venues, reduced to the single one that a bibliography entry has room for."""

import re
from dataclasses import dataclass

from mathkg.model.names import name_parts
from mathkg.model.people import Contributor, Role
from mathkg.model.record import ItemType, Record
from mathkg.model.tex import readable
from mathkg.model.venues import Book, Series
from mathkg.model.years import year_in


@dataclass(frozen=True)
class Imprint:
    """A record as a bibliography entry sees it, with a single venue."""

    record: Record

    @property
    def series(self) -> Series:
        return next(iter(self.record.series), Series())

    @property
    def book(self) -> Book:
        return next(iter(self.record.books), Book())

    @property
    def item_type(self) -> ItemType | None:
        """Some sources give a journal, and no type."""
        in_journal = self.record.series and not self.record.books
        return self.record.item_type or (ItemType.ARTICLE if in_journal else None)

    @property
    def is_part(self) -> bool:
        return self.item_type in (ItemType.BOOK_PART, ItemType.CONFERENCE_PAPER)

    @property
    def title(self) -> str | None:
        title, subtitle = self.record.title, self.record.subtitle
        return f"{title}{' ' if title[-1] in '.:?!' else ': '}{subtitle}" if title and subtitle else title or subtitle

    @property
    def year(self) -> str | None:
        """Four digits."""
        return year_in(self.record.year) or year_in(self.record.date)

    @property
    def notes(self) -> tuple[str, ...]:
        """With the words that stand in the place of a year, such as ``to appear``."""
        written = self.record.year
        return (*self.record.notes, written) if written and not self.year else self.record.notes

    @property
    def publisher(self) -> str | None:
        return self.book.publisher or self.series.publisher

    @property
    def place(self) -> str | None:
        return self.book.publisher_location or self.series.publisher_location

    @property
    def volume(self) -> str | None:
        return self.series.volume or self.book.volume

    @property
    def isbns(self) -> list[str]:
        printed = [isbn.number for isbn in self.book.isbns]
        return printed or [found.value for found in self.record.identifiers if found.type == "isbn"]

    @property
    def url(self) -> str | None:
        """DOI and arXiv have fields of their own."""
        return next((link.url for link in self.record.links if link.url and link.kind not in ("doi", "arxiv")), None)

    @property
    def unparsed_citation(self) -> str | None:
        """The source's one-line citation, where nothing else says where the document appeared."""
        is_placed = self.series.title or self.series.short_title or self.book.title or self.record.institution
        return None if is_placed or (self.publisher and not self.is_part) else self.record.citation

    def people(self, role: Role) -> list[Contributor]:
        """The editors of a chapter are those of its book."""
        of_book = [person for person in self.book.contributors if person.role is role is Role.EDITOR]
        return [person for person in self.record.in_role(role) or of_book if person.name or person.family]


def inverted_name(person: Contributor) -> str:
    """``Family, Given, Jr.``"""
    return ", ".join(filter(None, (*name_parts(person), person.suffix)))


def plain_line(text: str | None) -> str:
    """Readable text on one line, without TeX or control characters."""
    return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", readable(text or "")).split())
