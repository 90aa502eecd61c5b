"""Journals, series, books and conferences."""

from dataclasses import replace

from mathkg.model.jats import BOOK_ELEMENTS, CONFERENCE_ELEMENTS, MEDIA
from mathkg.model.venues import Book, Conference, Series, SpecialIssue, StandardNumber
from mathkg.model.wording import Form
from mathkg.readers.jats.dates import issue_date
from mathkg.readers.jats.elements import attribute, custom, every, first, identifiers, language, said, texts, variants
from mathkg.readers.jats.people import NAMES, contributors, name_only, named, role
from mathkg.readers.jats.text import text
from mathkg.readers.syntax.xml.records import Element


def journal(item: Element, meta: Element, year: str | None) -> tuple[Series, ...]:
    return _dated([_series(first(item, "front/journal-meta"), meta)], year)


def proceedings(item: Element, meta: Element, year: str | None) -> tuple[Book, ...]:
    """The volume that holds a paper, where the file describes it as if it were a journal's issue."""
    serial = first(item, "front/journal-meta")
    volumes = (event for event in every(meta, "conference") if event.get("content-type") == "volume")
    title, isbns = said(next(volumes, None), "conf-name"), _numbers(serial, "isbn")
    if not (title or isbns):
        return ()
    publisher, editors = said(serial, "publisher/publisher-name"), contributors(meta, of_issue=True)
    return (Book(isbns, publisher, year, title=title, contributors=tuple(map(name_only, editors))),)


def book_series(item: Element, meta: Element, year: str | None) -> tuple[Series, ...]:
    collections = [_series(found, found) for found in every(item, "front/collection-meta", "collection-meta")]
    if collections and not collections[0].volume:
        collections[0] = replace(collections[0], volume=said(meta, "book-volume-number"))
    return _dated(collections or [Series(said(meta, "series"), issns=_numbers(meta, "issn"))], year)


def own_book(meta: Element, year: str | None, *, is_book: bool) -> tuple[Book, ...]:
    given = {field: said(meta, name, f"publisher/{name}") for field, name in BOOK_ELEMENTS.items()} if is_book else {}
    book = replace(Book(_numbers(meta, "isbn")), **given)  # type: ignore[arg-type]
    return () if book == Book() else (replace(book, year=year),)


def holding_books(meta: Element) -> tuple[Book, ...]:
    books = (_holding_book(found) for found in every(meta, "related-object") if found.get("link-type") == "part-of")
    return tuple(book for book in books if book != Book())


def conference(meta: Element) -> Conference | None:
    """Of several, which are a symposium's levels and sessions, the one that has a place."""
    event = min(every(meta, "conference"), key=lambda found: not said(found, "conf-loc"), default=None)
    title, subtitle, others = _names(every(event, "conf-name"), "subtitle")
    details = {field: said(event, name) for field, name in CONFERENCE_ELEMENTS.items()}
    found = Conference(
        title or said(event, "string-conf"), subtitle, variants(others, Form.TRANSLATED),
        organisers=texts(event, "conf-sponsor"), **details,
    )  # fmt: skip
    return None if found == Conference() else found


def _dated(found: list[Series], year: str | None) -> tuple[Series, ...]:
    return tuple(replace(series, year=year) for series in found if series != Series())


def _series(serial: Element | None, place: Element) -> Series:
    title = first(serial, ".//journal-title", "title-group/title", "title")
    abbreviations = every(serial, ".//abbrev-journal-title", "title-group/abbrev-title")
    acronym = next((found for found in abbreviations if found.get("abbrev-type") == "acronym"), None)
    return Series(
        title=text(title),
        title_language=language(title),
        subtitle=said(serial, ".//journal-subtitle", "title-group/subtitle"),
        other_titles=variants(every(serial, ".//trans-title"), Form.TRANSLATED),
        short_title=next((text(found) for found in abbreviations if found is not acronym), None),
        acronym=text(acronym),
        parallel_title=custom(serial, "parallel-title"),
        descriptions=variants(every(serial, "notes/p"), Form.ORIGINAL),
        identifiers=identifiers(every(serial, "journal-id", "collection-id")),
        issns=_numbers(serial, "issn") or _numbers(serial, "journal-title-group/issn"),
        publisher=said(serial, "publisher/publisher-name"),
        publisher_location=_location(first(serial, "publisher/publisher-loc")),
        volume=said(place, "volume", "volume-in-collection/volume-number"),
        volume_series=said(place, "volume-series"),
        issue=said(place, "issue"),
        part=said(place, "issue-part", "supplement"),
        issue_date=issue_date(place),
        special_issue=_special_issue(place),
    )


def _location(element: Element | None) -> str | None:
    return ", ".join(texts(element, "addr-line", "country")) if every(element, "addr-line") else text(element)


def _special_issue(meta: Element) -> SpecialIssue | None:
    titles = [title for title in every(meta, "issue-title") if text(title) != said(meta, "issue")]
    title, description, others = _names(titles, "description")
    editors, ids = contributors(meta, of_issue=True), identifiers(every(meta, "issue-id"))
    issue = SpecialIssue(title, variants(others, Form.TRANSLATED), description, editors, ids)
    return None if issue == SpecialIssue() else issue


def _names(elements: list[Element], second: str) -> tuple[str | None, str | None, list[Element]]:
    """Of a repeated element: the main text, that with the content type ``second``, and the other elements."""
    main = next((found for found in elements if found.get("content-type") not in (second, *Form)), None)
    marked = next((found for found in elements if found.get("content-type") == second), None)
    return text(main), text(marked), [found for found in elements if found not in (main, marked)]


def _numbers(parent: Element | None, name: str) -> tuple[StandardNumber, ...]:
    found = ((text(e), attribute(e, "pub-type", "publication-format", "content-type")) for e in every(parent, name))
    return tuple(StandardNumber(number, MEDIA.get(medium or "", medium)) for number, medium in found if number)


def _holding_book(element: Element) -> Book:
    people = (
        replace(person, role=role(attribute(group, "person-group-type")))
        for group in every(element, "person-group")
        for person in filter(None, map(named, every(group, *NAMES)))
    )
    book = Book(
        _numbers(element, "isbn"), year=said(element, "year"), title=said(element, "source"),
        other_titles=variants(every(element, "trans-source"), Form.TRANSLATED), contributors=tuple(people),
        identifiers=identifiers(every(element, "pub-id")),
    )  # fmt: skip
    return replace(book, **{field: said(element, name) for field, name in BOOK_ELEMENTS.items()})  # type: ignore[arg-type]
