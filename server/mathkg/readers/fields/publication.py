"""Where and when a document appeared, from the separate values that exports and catalogues give."""

import re
from collections.abc import Iterable
from dataclasses import replace
from datetime import date

from mathkg.model.people import Role
from mathkg.model.record import ItemType, Record
from mathkg.model.venues import Book, Series, StandardNumber

PARTS = (ItemType.BOOK_PART, ItemType.CONFERENCE_PAPER)
_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_ISBN = re.compile(r"(?<![0-9-])(?:97[89][ -]?(?:[0-9][ -]?){9}[0-9]|(?:[0-9]-?){9}[0-9X])(?![0-9-])", re.I)
_ISSN = re.compile(r"(?<![0-9-])([0-9]{4})-?([0-9]{3}[0-9X])(?![0-9-])", re.I)


def published_in(
    record: Record, series: Series, book: Book, publisher: str | None = None, place: str | None = None
) -> Record:
    """The record with its venues. An article's publisher goes to its journal, and a chapter's editors to its book."""
    if record.item_type is ItemType.ARTICLE:
        series = replace(series, publisher=publisher, publisher_location=place)
    elif record.item_type is ItemType.THESIS and not record.institution:
        record, book = replace(record, institution=publisher), replace(book, publisher_location=place)
    else:
        book = replace(book, publisher=publisher, publisher_location=place)
    editors = record.in_role(Role.EDITOR)
    if record.item_type in PARTS:
        book = replace(book, contributors=book.contributors or editors)
        record = replace(record, contributors=tuple(each for each in record.contributors if each not in editors))
    elif record.item_type is ItemType.BOOK and editors and not record.in_role(Role.AUTHOR):
        record = replace(record, item_type=ItemType.EDITED_BOOK)
    return replace(record, series=(series,) if series != Series() else (), books=(book,) if book != Book() else ())


def page_range(first: str | None, last: str | None = None) -> str | None:
    """``383-413``. Some exports have the whole range as the first page."""
    ends = [end for text in (first, last) for end in re.split(r"\s*[\u2010-\u2015-]+\s*", text or "") if end]
    return "-".join(dict.fromkeys(ends)) or None


def iso_date(year: str | None, month: str | None, day: str | None = None) -> str | None:
    """As much of the date as is valid; None if that is only the year. The month is a number or an English name."""
    name = (month or "")[:3].lower()
    number = str(_MONTHS.index(name) + 1) if name in _MONTHS else month
    for day_of_month, length in ((day, 10), ("1", 7)):
        try:
            return date(int(year or ""), int(number or ""), int(day_of_month or "")).isoformat()[:length]
        except (ValueError, OverflowError):
            continue
    return None


def issns_in(texts: Iterable[str], medium: str | None = None) -> tuple[StandardNumber, ...]:
    found = (f"{head}-{tail.upper()}" for text in texts for head, tail in _ISSN.findall(_hyphenated(text)))
    return tuple(StandardNumber(number, medium) for number in dict.fromkeys(found))


def isbns_in(texts: Iterable[str], medium: str | None = None) -> tuple[StandardNumber, ...]:
    found = (number for text in texts for number in _ISBN.findall(_hyphenated(text)))
    return tuple(StandardNumber(number, medium) for number in dict.fromkeys(found))


def _hyphenated(text: str) -> str:
    return re.sub(r"[\u2010-\u2015]", "-", text)
