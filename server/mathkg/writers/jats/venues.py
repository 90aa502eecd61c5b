"""Journals, series, books and conferences."""

from mathkg.model.jats import BOOK_ELEMENTS, CONFERENCE_ELEMENTS, MEDIA
from mathkg.model.venues import Book, Conference, Series, SpecialIssue
from mathkg.model.years import year_in
from mathkg.writers.jats.elements import (
    Content,
    custom_meta,
    identifier_nodes,
    in_book,
    node,
    variant_attributes,
    variant_node,
)
from mathkg.writers.jats.people import name_node
from mathkg.writers.xml import Element

_PUB_TYPES = {medium: pub_type for pub_type, medium in MEDIA.items()}


def journal_meta(series: Series) -> Element | None:
    return node("journal-meta", _serial(series))


def collection_meta(series: Series) -> Element | None:
    return node(in_book("collection-meta"), _serial(series), place_in_series(series))


def place_in_series(series: Series) -> Content:
    issue = series.special_issue or SpecialIssue()
    return [
        node("pub-date", node("string-date", series.issue_date), pub_type="collection"),
        node("volume", series.volume),
        node("volume-series", series.volume_series),
        node("issue", series.issue),
        identifier_nodes("issue-id", issue.identifiers),
        node("issue-title", issue.title),
        (variant_node("issue-title", title) for title in issue.other_titles),
        node("issue-title", issue.description, content_type="description"),
        node("issue-part", series.part),
    ]


def publisher(venue: Series | Book) -> Element | None:
    name, location = node("publisher-name", venue.publisher, keep=True), node("publisher-loc", venue.publisher_location)
    return node("publisher", name, location) if venue.publisher or venue.publisher_location else None


def isbns(book: Book) -> Content:
    return [node("isbn", isbn.number, content_type=isbn.medium) for isbn in book.isbns]


def holding_book(book: Book) -> Element | None:
    return node(
        "related-object",
        (node("person-group", name_node(person), person_group_type=person.role) for person in book.contributors),
        node("source", book.title),
        (variant_node("trans-source", title) for title in book.other_titles),
        (node(name, getattr(book, field)) for field, name in BOOK_ELEMENTS.items()),
        node("year", year_in(book.year) or book.year),
        isbns(book),
        identifier_nodes("pub-id", book.identifiers),
        link_type="part-of",
        document_type="book",
    )


def conference(event: Conference) -> Element | None:
    return node(
        "conference",
        node("conf-name", event.title),
        node("conf-name", event.subtitle, content_type="subtitle"),
        (variant_node("conf-name", title) for title in event.other_titles),
        (node(name, getattr(event, field)) for field, name in CONFERENCE_ELEMENTS.items()),
        (node("conf-sponsor", organiser) for organiser in event.organisers),
    )


def _serial(series: Series) -> Content:
    titles = node(
        "journal-title-group",
        node("journal-title", series.title, lang=series.title_language),
        node("journal-subtitle", series.subtitle),
        (
            node(
                "trans-title-group",
                node("trans-title", title.text),
                content_type=title.form,
                **variant_attributes(title),
            )
            for title in series.other_titles
        ),
        node("abbrev-journal-title", series.short_title, abbrev_type="short-title"),
        node("abbrev-journal-title", series.acronym, abbrev_type="acronym"),
    )
    return [
        identifier_nodes("journal-id", series.identifiers, "journal_id_type"),
        titles,
        (node("issn", issn.number, pub_type=_PUB_TYPES.get(issn.medium or "", issn.medium)) for issn in series.issns),
        publisher(series),
        (node("notes", variant_node("p", description)) for description in series.descriptions),
        custom_meta([("parallel-title", series.parallel_title)]),
    ]
