"""Which shared resource a part of a document stands for. The rules describe those resources from their mentions."""

from collections.abc import Iterator

from mathkg.model.people import Contributor
from mathkg.model.rdf.iris import Iris, slug
from mathkg.model.rdf.ntriples import literal
from mathkg.model.record import Keyword, Review, Software
from mathkg.model.venues import Book, Series, isbns_of, issns_of


def person(contributor: Contributor, node: str, iris: Iris) -> Iterator[str]:
    """A name alone joins nobody: without a code or an ORCID, the mention is the person."""
    if len(contributor.codes) == 1:
        yield f"<{iris.mint('author', contributor.codes[0])}>"
    elif contributor.name and not contributor.orcid:
        yield node


def alias_of_person(contributor: Contributor, node: str, iris: Iris) -> Iterator[str]:
    if contributor.orcid and len(contributor.codes) == 1:
        yield f"<{iris.mint('author', contributor.orcid)}>"


def person_by_alias(contributor: Contributor, node: str, iris: Iris) -> Iterator[str]:
    if contributor.orcid and len(contributor.codes) != 1:
        yield f"<{iris.mint('author', contributor.orcid)}>"


def reviewer(review: Review, node: str, iris: Iris) -> Iterator[str]:
    if review.reviewer_code:
        yield f"<{iris.mint('author', review.reviewer_code)}>"


def serial(series: Series, node: str, iris: Iris) -> Iterator[str]:
    if key := series.zbmath_id or (not issns_of(series) and _name_key(series.title or series.short_title)):
        yield f"<{iris.mint('serial', key)}>"


def aliases_of_serial(series: Series, node: str, iris: Iris) -> list[str]:
    return [f"<{iris.mint('serial', issn)}>" for issn in issns_of(series)] if series.zbmath_id else []


def serial_by_alias(series: Series, node: str, iris: Iris) -> list[str]:
    return [] if series.zbmath_id else [f"<{iris.mint('serial', issn)}>" for issn in issns_of(series)]


def serial_keys(series: Series) -> set[str]:
    """The last steps of the IRIs that a series may be known by."""
    if series.zbmath_id:
        return {str(series.zbmath_id)}
    return issns_of(series) or set(filter(None, [_name_key(series.title or series.short_title)]))


def program_key(software: Software) -> str | None:
    return str(software.swmath_id) if software.swmath_id else _name_key(software.name)


def isbns(book: Book, node: str, iris: Iris) -> set[str]:
    return set(map(literal, isbns_of(book)))


def program(software: Software, node: str, iris: Iris) -> Iterator[str]:
    if key := program_key(software):
        yield f"<{iris.mint('software', key)}>"


def concept(keyword: Keyword, node: str, iris: Iris) -> Iterator[str]:
    yield f"<{iris.mint('keyword', slug(keyword.text))}>"


def _name_key(name: str | None) -> str | None:
    """Never all digits, which would pass for somebody's id."""
    key = name and slug(name)
    return f"{key}-" if key and key.isdigit() else key
