"""Where the item of a MARC record appeared: its imprint, its series, and the journal or book that holds it."""

import re
from collections.abc import Iterator
from dataclasses import replace

import pymarc

from mathkg.model.record import ItemType, Record
from mathkg.model.venues import Book, Series
from mathkg.readers.fields.publication import PARTS, isbns_in, issns_in, published_in
from mathkg.readers.marc.fields import YEAR, all_values, control_field, first, trimmed_name, values
from mathkg.readers.marc.host import Host

_UNKNOWN = re.compile(r"s\. ?[ln]\.?|.* not identified|.* nicht ermittelbar", re.I)


def publication_year(marc: pymarc.Record, host: Host | None) -> str | None:
    """The imprint's, or else the coded one, which a catalogue also has for a date in another calendar."""
    imprints = [text for field in _imprints(marc) for text in values(field, "c")]
    of_host = (host and host.year) or ""
    texts = (*imprints, control_field(marc, "008")[7:11], of_host, *all_values(marc, "264 269 502", "cd"))
    return next((found[0] for text in (*texts, *all_values(marc, "502", "a")) if (found := YEAR.search(text))), None)


def with_venue(record: Record, marc: pymarc.Record, host: Host | None) -> Record:
    series = Series(
        title=first(marc, "490 440", "a", trimmed_name) or first(marc, "830", "a", trimmed_name),
        issns=issns_in(all_values(marc, "490 440 830", "x") + all_values(marc, "022", "a")),
        volume=re.sub(r"^[^\W\d]+\.? (?=[0-9])", "", first(marc, "490 440 830", "v") or "") or None,
    )
    book = Book(isbns_in(all_values(marc, "020", "a")), edition=first(marc, "250", "a", trimmed_name))
    publisher, place = _of_imprint(marc, "b"), _of_imprint(marc, "a")
    if host and record.item_type in (ItemType.ARTICLE, *PARTS):
        record = replace(record, pages=host.pages, article_number=host.article_number, citation=host.citation)
        record = replace(record, page_count=None)
        if record.item_type is ItemType.ARTICLE:
            series = replace(host.series, issns=tuple(dict.fromkeys(host.series.issns + series.issns)))
        else:
            book = replace(host.book, isbns=host.book.isbns or book.isbns, edition=host.book.edition or book.edition)
            publisher, place = publisher or book.publisher, place or book.publisher_location
    return published_in(record, series, book, publisher, place)


def _imprints(marc: pymarc.Record) -> list[pymarc.Field]:
    """Field 264 may also name the printer, the distributor or the year of copyright."""
    return [field for field in marc.get_fields("260", "264") if field.tag == "260" or field.indicator2 in "1 "]


def _of_imprint(marc: pymarc.Record, code: str) -> str | None:
    names = (name for field in _imprints(marc)[:1] for name in _names(field, code))
    return "; ".join(name for name in names if name and not _UNKNOWN.fullmatch(name)) or None


def _names(imprint: pymarc.Field, code: str) -> Iterator[str | None]:
    """No stop is put between the parts of an imprint, so one that stands before the date is an abbreviation's."""
    return (trimmed_name(text, keep_stop=bool(values(imprint, "c"))) for text in values(imprint, code))
