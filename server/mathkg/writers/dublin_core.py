"""A record as Dublin Core statements, by the conventions of DML-DC. ``oai_dc`` and ESE both hold these."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from mathkg.model.languages import language_code
from mathkg.model.people import Role
from mathkg.model.record import Record
from mathkg.model.venues import Series
from mathkg.model.years import year_in
from mathkg.writers.xml import XML_LANG, Element, leaf

DC = "http://purl.org/dc/elements/1.1/"
_REVIEW_NUMBERS = ("mr", "zbl", "jfm")
_CONTRIBUTING = (Role.EDITOR, Role.TRANSLATOR, Role.OTHER, Role.AUTHOR_REFERENCE)


class Statement(NamedTuple):
    name: str
    text: str | None
    language: str | None = None


def add_statements(parent: Element, statements: Iterable[Statement]) -> None:
    for name, text, language in statements:
        leaf(parent, f"{{{DC}}}{name}", text, {XML_LANG: language})


def dml_statements(record: Record, url: str) -> Iterator[Statement]:
    yield Statement("title", full_title(record), record.title_language)
    yield Statement("title", record.original_title)
    yield from (Statement("title", title.text, title.language) for title in record.other_titles)
    yield from _each("creator", names(record, Role.AUTHOR))
    yield from _each("contributor", contributor_names(record))
    yield from _each("subject", (f"msc{each.version or ''}:{each.code}" for each in record.classifications))
    yield from (Statement("subject", keyword.text, keyword.language) for keyword in record.keywords)
    yield from (Statement("description", abstract.text, abstract.language) for abstract in record.abstracts)
    yield from _each("description", (f"Comment: {note}" for note in record.notes))
    yield Statement("publisher", publisher(record))
    yield Statement("date", record.date or year_in(record.year) or record.year)
    yield from _each("type", ("Text", record.item_type))
    yield from _each("identifier", (url, *_identifiers(record)))
    yield from _each("language", (language_code(name) or name for name in record.languages))
    yield from _each("relation", _relations(record))
    yield from _each("rights", record.licences)


def full_title(record: Record) -> str:
    return ": ".join(filter(None, (record.title, record.subtitle)))


def names(record: Record, *roles: Role) -> list[str]:
    people = (person for person in record.contributors if person.role in roles)
    return [name for each in people if (name := each.name or ", ".join(filter(None, (each.family, each.given))))]


def contributor_names(record: Record) -> list[str]:
    return names(record, *_CONTRIBUTING)


def publisher(record: Record) -> str | None:
    given = (*(book.publisher for book in record.books), *(series.publisher for series in record.series))
    return next(filter(None, given), record.institution)


def citation(record: Record) -> str | None:
    """The source's own, or else one in zbMATH's manner."""
    series, book = next(iter(record.series), Series()), next((book.title for book in record.books), None)
    place = " ".join(filter(None, (series.short_title or series.title, series.volume)))
    if record.citation or not (book or place):
        return record.citation
    parts = ", ".join(filter(None, (book, place, series.issue and f"No. {series.issue}", record.pages)))
    return f"{parts} ({record.year})." if record.year else parts


def _each(name: str, texts: Iterable[str | None]) -> Iterator[Statement]:
    return (Statement(name, text) for text in texts)


def _identifiers(record: Record) -> Iterator[str]:
    for each in record.identifiers:
        if each.type not in _REVIEW_NUMBERS:
            yield (
                f"urn:eudml:doc:{each.value}"
                if each.type == "eudml"
                else each.value
                if each.type == "oai"
                else str(each)
            )
    if cited := citation(record):
        yield f"bibliographicCitation:{cited}"
    yield from (link.url for link in record.links if link.url and link.kind != "doi")


def _relations(record: Record) -> Iterator[str | None]:
    yield from (f"issn:{issn.number}" for series in record.series for issn in series.issns)
    yield from (f"isbn:{isbn.number}" for book in record.books for isbn in book.isbns)
    yield from (str(each) for each in record.identifiers if each.type in _REVIEW_NUMBERS)
    # As a link, because a prefixed Zbl or MR number would name this document.
    yield from (item.url or next((each.iri for each in item.identifiers), None) or item.text for item in record.related)
