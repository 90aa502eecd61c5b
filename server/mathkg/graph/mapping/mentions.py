"""Which shared resource a part of a document stands for. The rules describe those resources from their mentions."""

from collections.abc import Iterator

from mathkg.graph.iris import Iris, slug
from mathkg.model.people import Contributor
from mathkg.model.record import Keyword, Review, Software
from mathkg.model.venues import Series


def person(contributor: Contributor, node: str, iris: Iris) -> Iterator[str]:
    """A name alone joins nobody: without a code, the mention is the person."""
    if len(contributor.codes) == 1:
        yield f"<{iris.mint('author', contributor.codes[0])}>"
    elif contributor.name:
        yield node


def reviewer(review: Review, node: str, iris: Iris) -> Iterator[str]:
    if review.reviewer_code:
        yield f"<{iris.mint('author', review.reviewer_code)}>"


def serial(series: Series, node: str, iris: Iris) -> Iterator[str]:
    issn = min((issn.number for issn in series.issns), default=None)
    if key := series.zbmath_id or issn or _name_key(series.title or series.short_title):
        yield f"<{iris.mint('serial', key)}>"


def program(software: Software, node: str, iris: Iris) -> Iterator[str]:
    if key := software.swmath_id or _name_key(software.name):
        yield f"<{iris.mint('software', key)}>"


def concept(keyword: Keyword, node: str, iris: Iris) -> Iterator[str]:
    yield f"<{iris.mint('keyword', slug(keyword.text))}>"


def _name_key(name: str | None) -> str | None:
    """Never all digits, which would pass for somebody's id."""
    key = name and slug(name)
    return f"{key}-" if key and key.isdigit() else key
