"""The objects inside a zbMATH REST document. The order of the keys is part of the format."""

from collections.abc import Iterable, Mapping
from typing import Any

from mathkg.model.people import Contributor
from mathkg.model.record import Review, WebLink
from mathkg.model.references import CitedSummary, Reference
from mathkg.model.venues import Book, Series, StandardNumber
from mathkg.model.zbmath_terms import PLACEHOLDER

Json = dict[str, Any]


class Marks:
    """Puts zbMATH's placeholder back where one model object has withheld fields."""

    def __init__(self, withheld: frozenset[str]) -> None:
        self.withheld = withheld

    def value(self, name: str, value: object) -> object:
        return PLACEHOLDER if value is None and name in self.withheld else value

    def fields(self, owner: object, names: Mapping[str, str], prefix: str = "") -> Json:
        """``names`` has the model's field for each key."""
        return {key: self.value(prefix + name, getattr(owner, name)) for key, name in names.items()}

    def texts(self, name: str, values: Iterable[str]) -> list[str]:
        items = list(values)
        tails = (mark.removeprefix(f"{name}.") for mark in self.withheld)
        for index in sorted(int(tail) for tail in tails if tail.isdigit()):
            items.insert(index, PLACEHOLDER)
        return items or [PLACEHOLDER] * (name in self.withheld)


def person(who: Contributor) -> Json:
    marks = Marks(who.withheld)
    return {
        "aliases": marks.texts("aliases", who.aliases),
        "checked": marks.value("checked", who.checked),
        "codes": marks.texts("codes", who.codes),
        "name": marks.value("name", who.name),
    }


def link(each: WebLink) -> Json:
    return Marks(each.withheld).fields(each, {"identifier": "identifier", "type": "kind", "url": "url"})


def review(each: Review) -> Json:
    marks = Marks(each.withheld)
    names = {"author_code": "reviewer_code", "reviewer_id": "reviewer_number", "name": "reviewer_name"}
    return {
        "language": marks.value("language", each.language),
        "reviewer": marks.fields(each, names | {"sign": "signature"}),
        **marks.fields(each, {"text": "text", "contribution_type": "kind"}),
    }


def series(each: Series) -> Json:
    marks = Marks(each.withheld)
    keys = "issue", "issue_id", "parallel_title", "part", "publisher", "series_id", "short_title", "title", "volume"
    names = {key: key for key in (*keys, "year")} | {"issue_id": "zbmath_issue_id", "series_id": "zbmath_id"}
    return {
        "acronym": marks.value("acronym", each.acronym),
        "issn": _numbers(each.issns, "issns", marks),
        **marks.fields(each, names),
    }


def book(each: Book) -> Json:
    marks = Marks(each.withheld)
    return {
        "book_id": marks.value("zbmath_id", each.zbmath_id),
        "isbn": _numbers(each.isbns, "isbns", marks),
        **marks.fields(each, {"publisher": "publisher", "year": "year"}),
    }


def reference(each: Reference, position: int) -> Json:
    marks, summary = Marks(each.withheld), each.summary or CitedSummary()
    known = {found.type: found.value for found in reversed(each.identifiers)}
    return {
        "doi": marks.value("identifiers", each.printed_doi or known.get("doi")),
        "position": marks.value("label", each.label) or str(position),
        "text": marks.value("text", each.text),
        "zbmath": {
            "author_codes": marks.texts("summary.author_codes", summary.author_codes),
            "document_id": marks.value("summary.document_id", int(known["de"]) if "de" in known else None),
            "msc": marks.texts("summary.msc", summary.msc),
            "prefix": marks.value("summary.database", summary.database),
            "series_id": marks.value("summary.series_id", summary.series_id) or 0,
            "year": marks.value("summary.year", summary.year),
        },
    }


def _numbers(numbers: Iterable[StandardNumber], name: str, marks: Marks) -> list[Json]:
    return [
        {"number": each.number, "type": marks.value(f"{name}.{index}.medium", each.medium)}
        for index, each in enumerate(numbers)
    ]
