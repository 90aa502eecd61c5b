"""Where an entry appeared."""

import re
from dataclasses import replace

from mathkg.model.identifiers import identifier_set
from mathkg.model.people import Contributor
from mathkg.model.record import ItemType
from mathkg.model.serial_names import split_volume
from mathkg.model.venues import Book, Conference, Series, StandardNumber
from mathkg.readers.bibtex.fields import Fields
from mathkg.readers.bibtex.inheritance import OF_BOOK
from mathkg.readers.bibtex.pointers import stated_identifiers

JOURNAL = ("journal", "journaltitle")

_STANDARD_NUMBER = re.compile(r"([0-9][0-9 -]{6,}[0-9Xx])(?: ?\(([^()]+)\))?")
_PAGES_IN_SERIES = re.compile(r"([0-9]+-[0-9]+)\. (\D.*?),? (?:Vol|Nos?)\. ([\w-]+)")
"""MathSciNet's older chapters have ``143--316. Lecture Notes in Math., Vol. 349``."""


def venues(
    fields: Fields, kind: ItemType | None, editors: tuple[Contributor, ...]
) -> tuple[tuple[Series, ...], tuple[Book, ...]]:
    """``editors`` are those of the book that holds the entry."""
    in_journal = kind is not ItemType.PREPRINT and any(name in fields for name in (*JOURNAL, "fjournal"))
    series = _journal(fields) if in_journal else _book_series(fields)
    book = Book(
        isbns=_numbers(fields, "isbn"),
        edition=fields.text("edition"),
        title=fields.text("booktitle"),
        contributors=editors,
        identifiers=identifier_set(stated_identifiers(fields, OF_BOOK)),
    )
    publisher, place = fields.text("publisher", "organization"), fields.text("address", "location", "city")
    if in_journal or kind is ItemType.ARTICLE:
        series = replace(series, publisher=publisher, publisher_location=place)
    else:
        book = replace(book, publisher=publisher, publisher_location=place)
    if not (in_journal or kind is ItemType.ARTICLE or series.title):
        series, book = replace(series, volume=None), replace(book, volume=series.volume)
    return (series,) if series != Series() else (), (book,) if book != Book() else ()


def conference(fields: Fields) -> Conference | None:
    found = Conference(fields.text("eventtitle"), location=fields.text("venue"), date=fields.text("eventdate"))
    return found if found != Conference() else None


def pages(fields: Fields) -> str | None:
    """The pages, without what MathSciNet writes after them."""
    found = _pages_in_series(fields)
    return found[1] if found else (numbering(fields.text("pages")) or "").removesuffix(" (electronic)") or None


def _pages_in_series(fields: Fields) -> re.Match[str] | None:
    if any(name in fields for name in (*JOURNAL, "fjournal", "series", "fseries", "volume", "number")):
        return None
    return _PAGES_IN_SERIES.fullmatch(numbering(fields.text("pages")) or "")


def numbering(text: str | None) -> str | None:
    return text and re.sub(r"\s*[\u2010-\u2014-]+\s*", "-", text)


def _journal(fields: Fields) -> Series:
    return Series(
        title=fields.text("fjournal", *JOURNAL),
        short_title=fields.text("shortjournal", *(JOURNAL if "fjournal" in fields else ())),
        issns=_issns(fields),
        volume=numbering(fields.text("volume")),
        issue=numbering(fields.text("number", "issue")),
        volume_series=fields.text("series"),
    )


def _book_series(fields: Fields) -> Series:
    """Styles put a book's place in its series into ``number``, and MathSciNet puts it into ``volume``."""
    if found := _pages_in_series(fields):
        return Series(found[2], issns=_issns(fields), volume=found[3])
    title, volume, number = fields.text("fseries", "series"), fields.text("volume"), fields.text("number")
    if title and not (volume or number):
        title, volume = split_volume(title)
    volume, number = (number, None) if title and not volume else (volume, number)
    short_title = fields.text("series") if "fseries" in fields else None
    return Series(title, short_title, issns=_issns(fields), volume=numbering(volume), issue=numbering(number))


def _issns(fields: Fields) -> tuple[StandardNumber, ...]:
    return _numbers(fields, "issn") + tuple(replace(each, medium="electronic") for each in _numbers(fields, "eissn"))


def _numbers(fields: Fields, name: str) -> tuple[StandardNumber, ...]:
    numbers = []
    for item in fields.items(name, separator=r"[,;]|(?<=[0-9Xx-]{8}) (?=[0-9-]{8})"):
        found = _STANDARD_NUMBER.findall(numbering(item) or "")
        numbers += [StandardNumber(number, medium or None) for number, medium in found]
        if not found:
            fields.refuse(name, item, f"an {name[-4:].upper()}")
    return tuple(numbers)
