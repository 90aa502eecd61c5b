"""The journal or book that holds an article or a chapter, from field 773 as each kind of catalogue writes it."""

import re
from dataclasses import dataclass

import pymarc

from mathkg.model.venues import Book, Series
from mathkg.readers.fields.publication import isbns_in, issns_in, page_range
from mathkg.readers.marc.fields import YEAR, joined, trimmed, trimmed_name, values

_NUMBER = r"([0-9][\w/-]*)"
_VOLUME = re.compile(
    rf"(?<![\w.])(?:vol(?:ume)?|v|bd|band|jg|jahrg(?:ang)?|t|tome?|т)\b[.: ]*([0-9][\w/-]*|(?-i:[IVXLC]+)\b)"
    rf"|^(?!{YEAR.pattern},)([0-9]+)(?: ?[(,:]|\.{YEAR.pattern}|$)",
    re.I,
)
_ISSUE = re.compile(
    rf"(?:\b(?:no|nr|n|num|number|iss|issue|h|heft|fasc|вып)\b|№)[.: ]*{_NUMBER}|[0-9]{{4}}\)?, ?([0-9/]+),"
    rf"|^[0-9]+ ?\((?!{YEAR.pattern})([0-9/-]+)\)",
    re.I,
)
_PAGES = re.compile(
    r"\b(?:pp?|pages?|s|seiten?|с)\b[.: ]*\[?(\w*[0-9]\]?(?: ?[\u2013-]+ ?\[?\w+)?|[ivxlc]+-[ivxlc]+\b)"
    r"|[,;:] ?([0-9]+[\u2013-][0-9]+)\.?$",
    re.I,
)
_CODED = re.compile(r"[a-z]+:\S+")
"""German union catalogues repeat the place in a second field, as ``volume:17`` and ``pages:185-193``."""
_ENUMERATION = re.compile(r"(\w+)(?::([\w/-]+))?(?::\w+)*<(\w+)")
"""Subfield q: volume, issue and first page, as in ``24:4<51``."""
_IMPRINT = re.compile(rf"(?P<place>[^:]+) : (?P<publisher>.+?)(?:, [\[c©]*{YEAR.pattern}.*)?")


@dataclass(frozen=True)
class Host:
    """What a record says of the publication that holds its item, and of the item's place in it."""

    series: Series
    """The host as a journal."""
    book: Book
    """The host as a book."""
    is_book: bool
    pages: str | None = None
    article_number: str | None = None
    year: str | None = None
    citation: str | None = None

    @property
    def has_place(self) -> bool:
        return bool(self.series.volume or self.series.issue or self.pages or self.article_number)


def host_of(marc: pymarc.Record) -> Host | None:
    """The first host that is named. A field without a name may still give the place in it."""
    fields = [field for field in marc.get_fields("773", "909") if _describes_host(field)]
    if not fields:
        return None
    field = next((field for field in fields if values(field, "tps")), fields[0])
    if values(field, "cvy") and not values(field, "g"):
        return _invenio_host(field)
    return _standard_host(field, [text for each in fields for text in values(each, "g") if _CODED.fullmatch(text)])


def _describes_host(field: pymarc.Field) -> bool:
    """Zenodo has its related items in 773, and like other Invenio servers the journal in 909 C4."""
    if field.tag == "909":
        return (field.indicator1, field.indicator2) == ("C", "4") and bool(values(field, "p"))
    return bool(values(field, "tpsgcxz")) and not re.match("errat|addend", "".join(values(field, "m")), re.I)


def _standard_host(field: pymarc.Field, coded: list[str]) -> Host:
    where = trimmed(", ".join(text.rstrip(",") for text in values(field, "g") if text not in coded)) or ""
    stated = dict(text.split(":", 1) for text in coded)
    enumeration = _ENUMERATION.fullmatch("".join(values(field, "q")))
    volume, issue, first_page = enumeration.groups() if enumeration else (None, None, None)
    title = trimmed_name(" ".join(values(field, "t") or values(field, "s")).partition(" / ")[0])
    series = Series(
        title,
        _short_title(field),
        issns=issns_in(values(field, "x")),
        volume=stated.get("volume") or _part(_VOLUME, where) or volume,
        issue=stated.get("number") or _part(_ISSUE, where) or issue,
    )
    pages = stated.get("pages") or re.sub(r"[\[\]]", "", _part(_PAGES, where) or "") or first_page
    book = _book(field, title)
    # The date in a journal's imprint is that of its first issue.
    dates = (stated.get("year", ""), _PAGES.sub("", where), *([] if series.issns else values(field, "d")))
    return Host(
        series,
        book,
        _is_book(field, series, book),
        pages=page_range(pages),
        year=next((found[0] for text in dates if (found := YEAR.search(text))), None),
        citation=", ".join(filter(None, (title or series.short_title, where))) or None,
    )


def _invenio_host(field: pymarc.Field) -> Host:
    """CERN's software, and with it INSPIRE, has a subfield for each of journal, volume, number, year and pages."""
    name, pages = _short_title(field) or joined(field, "t"), page_range(joined(field, "c"))
    title, short_title = (None, name) if "." in (name or "") else (name, None)
    series = Series(title, short_title, volume=joined(field, "v"), issue=joined(field, "n"))
    number = pages if re.fullmatch(r"[0-9]{5,}|e[0-9]+", pages or "") else None
    year = YEAR.search(joined(field, "y") or "")
    return Host(series, Book(), False, None if number else pages, number, year[0] if year else None)


def _short_title(field: pymarc.Field) -> str | None:
    return " ".join(values(field, "p")).rstrip(" ,;-") or None


def _book(field: pymarc.Field, title: str | None) -> Book:
    imprint = _IMPRINT.fullmatch(joined(field, "d") or "")
    place, publisher = map(trimmed_name, imprint.groups()) if imprint else (None, None)
    edition = trimmed_name(" ".join(values(field, "b")))
    return Book(isbns_in(values(field, "z")), publisher, publisher_location=place, edition=edition, title=title)


def _is_book(field: pymarc.Field, series: Series, book: Book) -> bool:
    """Subfield 7 ends in the host's bibliographic level. Without it, a book has a publisher and no numbering."""
    if book.isbns or (level := "".join(values(field, "7"))[3:]) == "m":
        return True
    return bool(book.publisher) and not (level == "s" or series.issns or series.volume or series.issue)


def _part(pattern: re.Pattern[str], text: str) -> str | None:
    return next(filter(None, found.groups())) if (found := pattern.search(text)) else None
