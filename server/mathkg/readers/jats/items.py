"""An article or a book as a record, and a book's parts as records of their own."""

import re
from collections.abc import Iterator
from dataclasses import replace

from mathkg.model.identifiers import Identifier, identifier_set, parse_identifier
from mathkg.model.jats import BOOK_TYPES, CUSTOM_FIELDS
from mathkg.model.languages import language_name
from mathkg.model.people import Role
from mathkg.model.record import ItemType, Record
from mathkg.model.venues import Book
from mathkg.model.wording import Form
from mathkg.readers.format import RecordError
from mathkg.readers.jats import contents, venues
from mathkg.readers.jats.dates import year_and_date
from mathkg.readers.jats.elements import (
    attribute,
    custom,
    custom_values,
    every,
    first,
    identifiers,
    language,
    pages,
    said,
    variants,
)
from mathkg.readers.jats.formulas import formulas
from mathkg.readers.jats.people import contributors, name_only
from mathkg.readers.jats.references import references, relations
from mathkg.readers.jats.subjects import subjects
from mathkg.readers.jats.text import paragraphs, text
from mathkg.readers.syntax.xml.records import Element, local_name

_LONE_PARTS = ("book-part-wrapper", "book-part")
ROOTS = ("article", "book", "mbook", *_LONE_PARTS)

_TITLES = ("title-group/article-title", "book-title-group/book-title", "title-group/title", "title")
_PAGES_OF_NUMBER = re.compile(r"(\w{5,})(?:-1)?-\1-([0-9]+)")
_STATED_TYPES = {kind.value: kind for kind in ItemType} | {
    "monograph": ItemType.BOOK, "dissertation": ItemType.THESIS, "phd": ItemType.THESIS,
    "phd-thesis": ItemType.THESIS, "collection": ItemType.EDITED_BOOK, "chapter": ItemType.BOOK_PART,
    "conference-proceedings": ItemType.PROCEEDINGS, "proceedings-article": ItemType.CONFERENCE_PAPER,
    "proceedings-paper": ItemType.CONFERENCE_PAPER,
}  # fmt: skip
_AS_ARTICLE = {ItemType.PROCEEDINGS: ItemType.CONFERENCE_PAPER, ItemType.EDITED_BOOK: ItemType.ARTICLE}
"""An ``article-type`` that names a kind of volume says where the paper stands."""


def jats_records(element: Element) -> Iterator[Record]:
    """The item and then its chapters or volumes. Raises ``RecordError`` if the element describes nothing."""
    if (name := local_name(element)) in _LONE_PARTS:
        yield from _lone_parts(element)
        return
    meta = first(element, f"front/{name}-meta", f"{name}-meta")
    if meta is None or not _is_described(whole := _whole(element, meta)):
        raise RecordError(f"the {name} has neither a title nor an identifier in {name}-meta")
    yield whole
    for part in every(element, ".//book-part", ".//mbook-volume"):
        if _is_described(record := _part(part, whole)):
            yield record


def _lone_parts(wrapper: Element) -> list[Record]:
    """Chapters that come without the rest of their book. They name it, and it is no record of its own."""
    meta = first(wrapper, "book-meta")
    book = Record() if meta is None else _whole(wrapper, meta)
    parts = [wrapper] if local_name(wrapper) == "book-part" else []
    parts += every(wrapper, ".//book-part", "book-app", "preface", "foreword", "front-matter-part")
    chapters = (part for part in parts if not (part.get("book-part-type") == "part" and every(part, ".//book-part")))
    if not (records := [record for part in chapters if _is_described(record := _part(part, book))]):
        raise RecordError("the book-part has neither a title nor an identifier in book-part-meta")
    return records


def _is_described(record: Record) -> bool:
    return bool(record.title or record.identifiers)


def _whole(item: Element, meta: Element) -> Record:
    record, is_book = _record(item, meta), local_name(item) != "article"
    holders = venues.holding_books(meta) or venues.proceedings(item, meta, record.year)
    record = replace(
        record,
        item_type=record.item_type or _usual_type(local_name(item), record),
        series=(venues.book_series if is_book else venues.journal)(item, meta, record.year),
        books=(*venues.own_book(meta, record.year, is_book=is_book), *holders),
    )
    is_ours = bool(custom(meta, "item-type"))  # What mathkg wrote reads back as it was.
    return record if is_book or is_ours else _with_article_number(_without_nameless_series(record))


def _without_nameless_series(paper: Record) -> Record:
    """A paper whose ``journal-meta`` names no journal, and only describes the proceedings that hold it."""
    series, book = (*paper.series, None)[0], (*paper.books, None)[0]
    if not (series and book and book.title) or series.title or series.short_title or series.issue or book.volume:
        return paper
    book = replace(
        book,
        volume=series.volume,
        publisher=book.publisher or series.publisher,
        publisher_location=book.publisher_location or series.publisher_location,
    )
    issns = (f"ISSN of the series: {issn.number}" for issn in series.issns)
    return replace(paper, series=(), books=(book, *paper.books[1:]), notes=(*paper.notes, *issns))


def _with_article_number(paper: Record) -> Record:
    """SPIE and AIP count each paper's pages after its number, so ``012345`` to ``012345-9`` is one of nine pages."""
    if not (found := _PAGES_OF_NUMBER.fullmatch(paper.pages or "")):
        return paper
    return replace(
        paper, pages=None, article_number=paper.article_number or found[1], page_count=paper.page_count or found[2]
    )


def _usual_type(root: str, record: Record) -> ItemType:
    if root in ("article", "mbook"):
        return ItemType.MULTIVOLUME if root == "mbook" else ItemType.ARTICLE
    is_edited = record.in_role(Role.EDITOR) and not record.in_role(Role.AUTHOR)
    return ItemType.PROCEEDINGS if record.conference else ItemType.EDITED_BOOK if is_edited else ItemType.BOOK


def _part(item: Element, whole: Record) -> Record:
    record = _record(item, (*every(item, "book-part-meta"), item)[0])
    usual = {ItemType.MULTIVOLUME: ItemType.BOOK, ItemType.PROCEEDINGS: ItemType.CONFERENCE_PAPER}
    kind = record.item_type or usual.get(whole.item_type or ItemType.BOOK, ItemType.BOOK_PART)
    is_volume, year = kind in BOOK_TYPES, record.year
    year = year if is_volume else year or whole.year
    return replace(
        record,
        item_type=kind,
        part_type=attribute(item, "book-part-type") or record.part_type,
        year=year,
        languages=record.languages or whole.languages,
        provider=record.provider or whole.provider,
        conference=record.conference or whole.conference,
        series=() if is_volume else tuple(replace(series, year=year) for series in whole.series[:1]),
        books=tuple(book for book in [_as_holder(whole)] if book != Book()),
    )


def _as_holder(whole: Record) -> Book:
    own = next((book for book in whole.books if not (book.title or book.identifiers)), Book(year=whole.year))
    people = tuple(map(name_only, whole.contributors))
    return replace(
        own, title=whole.title, other_titles=whole.other_titles, contributors=people, identifiers=whole.identifiers
    )


def _record(item: Element, meta: Element) -> Record:
    title, (year, date), (classes, keywords) = first(meta, *_TITLES), year_and_date(meta), subjects(item, meta)
    record = Record(
        identifiers=_identifiers(meta),
        item_type=_stated_type(item, meta),
        title=text(title),
        title_language=language(title, inherited=True) if text(title) else None,
        subtitle=said(meta, "title-group/subtitle", "book-title-group/subtitle"),
        other_titles=variants(_in_titles(meta, ".//trans-title"), Form.TRANSLATED)
        + variants(filter(_is_no_running_head, _in_titles(meta, "alt-title")), Form.ALTERNATIVE),
        contributors=contributors(meta),
        year=year,
        date=date,
        languages=custom_values(meta, "language") or _languages(item, meta),
        pages=pages(meta),
        abstracts=tuple(contents.abstracts(meta)),
        reviews=tuple(contents.reviews(meta)),
        classifications=classes,
        keywords=keywords,
        links=tuple(dict.fromkeys(contents.links(meta))),
        licences=tuple(contents.licences(meta)),
        conference=venues.conference(meta),
        related=relations(meta),
        references=references(item),
        notes=tuple(filter(None, map(paragraphs, [*every(item, "front/notes"), *_own_notes(item, meta)]))),
        body=paragraphs(first(item, "body")),
    )
    return replace(record, formulas=formulas(item, _texts(record)), **_single_values(meta))  # type: ignore[arg-type]


def _languages(item: Element, meta: Element) -> tuple[str, ...]:
    """JSTOR gives them as ``custom-meta``."""
    return tuple(filter(None, map(language_name, [tag] if (tag := language(item)) else custom_values(meta, "lang"))))


def _stated_type(item: Element, meta: Element) -> ItemType | None:
    if own := custom(meta, "item-type"):
        return _STATED_TYPES.get(own.lower())
    kind = _STATED_TYPES.get((attribute(item, "article-type", "book-type") or "").lower())
    return _AS_ARTICLE.get(kind, kind) if kind and local_name(item) == "article" else kind


def _is_no_running_head(title: Element) -> bool:
    return "running" not in title.get("alt-title-type", "").lower()


def _identifiers(meta: Element) -> tuple[Identifier, ...]:
    """Numdam calls an id ``mathdoc-id`` on the item itself, and ``numdam-id`` where the item is cited."""
    given = identifiers(every(meta, "article-id", "book-id", "mbook-id", "book-part-id", "ext-link"))
    numdam = (parse_identifier("numdam", found.value) for found in given if found.type == "mathdoc-id")
    return identifier_set([*given, *numdam])


def _in_titles(meta: Element, path: str) -> list[Element]:
    return [found for group in every(meta, "title-group", "book-title-group") for found in every(group, path)]


def _own_notes(item: Element, meta: Element) -> list[Element]:
    return every(item, "notes") + ([] if meta is item else every(meta, "notes"))


def _single_values(meta: Element) -> dict[str, str | None]:
    native = {
        "sequence_number": attribute(first(meta, "fpage"), "seq"),
        "article_number": said(meta, "elocation-id"),
        "page_count": attribute(first(meta, "counts/page-count", "counts/book-page-count"), "count"),
    }
    return {field: native.get(field) or custom(meta, name) for field, name in CUSTOM_FIELDS.items()}


def _texts(record: Record) -> Iterator[str | None]:
    yield from (record.title, record.subtitle, record.body, *record.notes)
    for wordings in (record.other_titles, record.abstracts, record.keywords, record.reviews, record.references):
        yield from (wording.text for wording in wordings)
