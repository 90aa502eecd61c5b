"""The book of a zbMATH chapter, which zbMATH names only in the chapter's citation.

That has the form ``Roe, Jo (ed.) et al., Title. Place: Publisher (ISBN ...). Series 12, 1-10 (2008).``
"""

import re
from dataclasses import replace

from mathkg.model.people import Contributor, Role
from mathkg.model.record import ItemType, Record
from mathkg.model.tex import Formula, read_stored, readable
from mathkg.model.venues import Book, Series

_EDITORS = re.compile(r"(?P<names>(?:[^();]{1,80} \(eds?\.\)(?:; )?)+)(?P<others> et al\.)?[,.:] ")
_PAGES = re.compile(
    r"[.,] (?P<pages>[A-Za-z]?[0-9]+(?:[-\u2013]+[A-Za-z]?[0-9]+)?|[ivxlc]+[-\u2013]+[ivxlc]+"
    r"|(?:Paper|Article|Exp\.) [^,]{1,30}, [0-9]+\sp\.)(?:, electronic only)? \([0-9]{4}\)(?:\.?$|[;.] )"
)
_ISBNS = re.compile(r" \(ISBN [^()]*\)")
_PLACE = re.compile(r"(?<!\bSt)\. (?=(?P<place>(?:St\. )?[^\W\d][^\d.:]{1,40}(?:etc\.)?): )")
_NO_PLACE = re.compile(r"(?:Part|Volume|Series|Section|Subseries|Theory)\b")
_AFTER_PUBLISHER = re.compile(r"(?:(?<=[^\W\d]{5})|(?<=[A-Z]{3})|(?<=[),]))\. ")
_VOLUME = re.compile(r"(?P<title>.+?)[.,]? (?P<volume>[A-Z]?[0-9]+[A-Z]?(?:[-/][0-9]+)?)")


def with_book(record: Record) -> Record:
    """The record with what its citation says of its book, if it is a chapter that names none. Stated values stay."""
    book, citation = next(iter(record.books), Book()), record.citation or ""
    editors = _EDITORS.match(citation)
    is_part = record.item_type in (ItemType.BOOK_PART, ItemType.CONFERENCE_PAPER) or (editors and not record.item_type)
    if book.title or not is_part or not (record.identifier("de") or record.identifier("zbl")):
        return record
    start = editors.end() if editors else 0
    if not (pages := _PAGES.search(citation, start + 1)):
        return record
    title, publisher, series = _parts(_ISBNS.sub("", citation[start : pages.start()]), book.publisher)
    names = re.split(r" \(eds?\.\)(?:; )?", editors["names"]) if editors else []
    book = replace(
        book,
        title=_with_formulas(title),
        publisher=book.publisher or (publisher and readable(publisher)),
        contributors=book.contributors or tuple(Contributor(readable(name), Role.EDITOR) for name in names if name),
    )
    return replace(
        record,
        item_type=record.item_type or ItemType.BOOK_PART,
        books=(book, *record.books[1:]),
        series=record.series or ((series,) if series else ()),
        pages=record.pages or pages["pages"],
    )


def has_unnamed_editors(record: Record) -> bool:
    """Whether the book's only known editors are those that the citation names before ``et al.``"""
    found = _EDITORS.match(record.citation or "")
    is_stated = record.in_role(Role.EDITOR) or any(book.title or book.contributors for book in record.books)
    return bool(found and found["others"] and not is_stated)


def _parts(text: str, publisher: str | None) -> tuple[str, str | None, Series | None]:
    """The title, the publisher with its place, and the series."""
    if publisher and text.rfind(". " + publisher) > 0:
        title, _, rest = text.rpartition(". " + publisher)
        return title, publisher, _series(rest.lstrip("., "))
    places = [found for found in _PLACE.finditer(text, 1) if not _NO_PLACE.match(found["place"])]
    if not places:  # A yearbook, or proceedings that only their series names.
        found = _VOLUME.fullmatch(text)
        is_numbered = found and not re.fullmatch(r"(?:19|20)[0-9]{2}", found["volume"])
        if found and is_numbered:
            return text[: found.start("volume")].rstrip(", "), None, Series(volume=found["volume"])
        return text, None, None
    place, _, rest = text[places[-1].end() :].partition(": ")
    name, *series = _AFTER_PUBLISHER.split(rest, maxsplit=1)
    return text[: places[-1].start()], f"{place}: {name.rstrip(',')}", _series("".join(series))


def _series(text: str) -> Series | None:
    if found := _VOLUME.fullmatch(text):
        return Series(short_title=readable(text[: found.start("volume")].rstrip(", ")), volume=found["volume"])
    return Series(short_title=readable(text)) if text else None


def _with_formulas(text: str) -> str:
    return "".join(rf"\({span.tex}\)" if isinstance(span, Formula) else span for span in read_stored(text))
