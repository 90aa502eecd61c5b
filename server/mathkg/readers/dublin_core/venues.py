"""Where a Dublin Core record says that its document appeared."""

import re
from dataclasses import replace

from mathkg.model.identifiers import identifier_set
from mathkg.model.record import ItemType, Record
from mathkg.model.venues import Book, Series, SpecialIssue, StandardNumber
from mathkg.readers.dublin_core.citations import Cited, in_book, in_journal, in_ojs_source
from mathkg.readers.dublin_core.fields import HAL_OPERATORS, Fields
from mathkg.readers.dublin_core.pointers import Pointers
from mathkg.readers.zbmath.citation import parse_citation

_IN_JOURNALS = (None, ItemType.ARTICLE, ItemType.PREPRINT, ItemType.CONFERENCE_PAPER)
_IN_BOOKS = (ItemType.BOOK_PART, ItemType.CONFERENCE_PAPER)


def with_venue(record: Record, fields: Fields, pointers: Pointers) -> Record:
    """The record with its journal or book, its pages and its citation. Other citations become notes."""
    read = [(text, _cited(text, record, fields, pointers)) for text in pointers.citations]
    citation, cited = max(
        read, key=lambda pair: bool(pair[1].series.volume) + (pair[1] != Cited()), default=(None, Cited())
    )
    series, book = _series(cited.series, fields, pointers), Book(tuple(dict.fromkeys(pointers.isbns)))
    pages = cited.pages or fields.first("pages")
    if citation and record.item_type in _IN_BOOKS and cited == Cited():
        title, cited_pages = in_book(citation, record.title)
        book, pages = replace(book, title=title), pages or cited_pages
    publishers = (each.text for each in fields.by_language("publisher")[0] if each.text not in HAL_OPERATORS)
    publisher = "; ".join(dict.fromkeys(publishers)) or None
    if record.item_type is ItemType.ARTICLE or (series != Series() and not book.isbns):
        series = replace(series, publisher=publisher)
    else:
        book = replace(book, publisher=publisher)
    is_in_journal = series.issns and (series.volume or series.issue) and not book.isbns
    return replace(
        record,
        item_type=record.item_type or (ItemType.ARTICLE if is_in_journal else None),
        citation=citation,
        pages=pages,
        article_number=cited.article_number,
        series=(series,) if series != Series() else (),
        books=(book,) if book != Book() else (),
        notes=(*record.notes, *(text for text in dict.fromkeys(pointers.citations) if text != citation)),
    )


def _cited(text: str, record: Record, fields: Fields, pointers: Pointers) -> Cited:
    if record.item_type not in _IN_JOURNALS:
        return Cited(*parse_citation(text))
    is_source = text in fields.texts("source")
    if (
        is_source
        and (ojs := in_ojs_source(text)) != Cited()
        and (fields.is_ojs or (text.count(";") <= 2 and (ojs.series.volume or ojs.series.issue)))
    ):
        return ojs
    families = [person.family for person in record.contributors if person.family]
    is_article = record.item_type is ItemType.ARTICLE
    cited = in_journal(_without_publisher(text, fields), record.title, families, is_article=is_article)
    is_bare_name = is_source and (fields.is_ojs or pointers.issns) and not any(map(str.isdigit, text))
    return Cited(Series(text.partition(";")[0])) if is_bare_name and cited == Cited() else cited


def _without_publisher(citation: str, fields: Fields) -> str:
    """HAL names the publisher between the journal and the year."""
    for publisher in fields.texts("publisher") if fields.is_hal else ():
        citation = re.sub(rf", {re.escape(publisher)}(?=, [0-9]{{4}}\b)", "", citation)
    return citation


def _series(cited: Series, fields: Fields, pointers: Pointers) -> Series:
    """With what some repositories add in BIBO's elements. Their first ``bibliographicCitation`` is the journal."""
    issns = [*pointers.issns, *map(StandardNumber, fields.texts("issn"))]
    issns += (StandardNumber(number, "electronic") for number in fields.texts("eissn"))
    volume, issue = fields.first("volume"), fields.first("issue")
    named = fields.first("bibliographicCitation") if (volume or issue) and cited == Series() else None
    return replace(
        cited,
        title=cited.title or named,
        issns=tuple({each.number: each for each in issns}.values()),
        volume=cited.volume or volume,
        issue=cited.issue or issue,
        special_issue=SpecialIssue(identifiers=identifier_set(pointers.of_issue)) if pointers.of_issue else None,
    )
