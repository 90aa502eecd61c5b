"""Where the item of a MARC record appeared: its imprint, its series, and the journal or book that holds it."""

import re
from dataclasses import replace

import pymarc

from mathkg.model.record import ItemType, Record
from mathkg.model.venues import Book, Series
from mathkg.readers.fields.publication import isbns_in, issns_in, page_range, published_in
from mathkg.readers.marc.fields import all_values, control_field, first, joined, trimmed, values

_YEAR = re.compile(r"(?<![0-9])(?:1[4-9]|20)[0-9]{2}(?![0-9])")
_VOLUME = re.compile(r"\b(?:vol(?:ume)?|v|bd|band|jg|t|tome?|т)\b[.: ]*([0-9][\w/-]*)|^([0-9]+) ?[(,:]", re.I)
_ISSUE = re.compile(r"(?:\b(?:no|nr|n|number|issue|h|heft|fasc)\b|№)[.: ]*([0-9][\w/-]*)|\), ([0-9/]+),", re.I)
_PAGES = re.compile(
    r"\b(?:pp?|pages?|s|seiten?|с)\b[.: ]*(\w*[0-9](?: ?[\u2013-] ?\w+)?)|[,;:] ?([0-9]+[\u2013-][0-9]+)\.?$", re.I
)
_UNKNOWN = re.compile(r"s\. ?[ln]\.?|.* not identified", re.I)


def publication_year(marc: pymarc.Record) -> str | None:
    """The imprint's, or else the coded one, which a catalogue also has for a date in another calendar."""
    imprints = [text for field in _imprints(marc) for text in values(field, "c")]
    texts = (*imprints, control_field(marc, "008")[7:11], *all_values(marc, "264 773 502", "cdg"))
    return next((found[0] for text in texts if (found := _YEAR.search(text))), None)


def with_venue(record: Record, marc: pymarc.Record) -> Record:
    series = Series(
        title=first(marc, "490 440", "a") or first(marc, "830", "a"),
        issns=issns_in(all_values(marc, "490 440 830", "x") + all_values(marc, "022", "a")),
        volume=re.sub(r"^[^\W\d]+\.? (?=[0-9])", "", first(marc, "490 440 830", "v") or "") or None,
    )
    book = Book(isbns_in(all_values(marc, "020", "a")), edition=first(marc, "250", "a"))
    if record.item_type in (ItemType.ARTICLE, ItemType.BOOK_PART) and (host := marc.get("773")):
        where = ", ".join(values(host, "g"))
        record = replace(record, pages=page_range(_part(_PAGES, where)), page_count=None)
        record = replace(record, citation=", ".join(filter(None, (joined(host, "t"), where))) or None)
        if record.item_type is ItemType.ARTICLE:
            issns = tuple(dict.fromkeys(issns_in(values(host, "x")) + series.issns))
            series = Series(joined(host, "t"), joined(host, "p"), issns=issns)
            series = replace(series, volume=_part(_VOLUME, where), issue=_part(_ISSUE, where))
        else:
            book = replace(book, title=joined(host, "t"), isbns=isbns_in(values(host, "z")) or book.isbns)
    return published_in(record, series, book, _of_imprint(marc, "b"), _of_imprint(marc, "a"))


def _imprints(marc: pymarc.Record) -> list[pymarc.Field]:
    """Field 264 may also name the printer, the distributor or the year of copyright."""
    return [field for field in marc.get_fields("260", "264") if field.tag == "260" or field.indicator2 in "1 "]


def _of_imprint(marc: pymarc.Record, code: str) -> str | None:
    names = (trimmed(text) for field in _imprints(marc)[:1] for text in values(field, code))
    return "; ".join(name for name in names if name and not _UNKNOWN.fullmatch(name)) or None


def _part(pattern: re.Pattern[str], text: str) -> str | None:
    return found[1] or found[2] if (found := pattern.search(text)) else None
