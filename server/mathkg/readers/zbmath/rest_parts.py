"""The objects inside a zbMATH REST document. The conventions are described in ``rest``."""

from typing import Any

from mathkg.model.identifiers import Identifier, parse_identifier
from mathkg.model.people import Contributor, Role
from mathkg.model.record import Review, WebLink
from mathkg.model.references import CitedSummary, Reference
from mathkg.model.stand_ins import is_minted, real_id
from mathkg.model.venues import Book, Series, StandardNumber
from mathkg.readers.zbmath.values import Values

Json = dict[str, Any]


def person(data: Json, role: Role) -> Contributor:
    v = Values()
    name, codes = v.text(data.get("name"), "name"), v.texts(data.get("codes"), "codes")
    aliases, checked = v.texts(data.get("aliases"), "aliases"), v.text(data.get("checked"), "checked")
    return Contributor(name=name, role=role, codes=codes, aliases=aliases, checked=checked, withheld=v.withheld)


def link(data: Json) -> WebLink:
    v = Values()
    url, kind = v.text(data.get("url"), "url"), v.text(data.get("type"), "kind")
    return WebLink(url=url, kind=kind, identifier=v.text(data.get("identifier"), "identifier"), withheld=v.withheld)


def review(data: Json) -> Review:
    v = Values()
    reviewer = v.fields(data.get("reviewer"), "reviewer_name")
    return Review(
        text=v.text(data.get("text"), "text"),
        kind=v.text(data.get("contribution_type"), "kind"),
        language=v.text(data.get("language"), "language"),
        reviewer_name=v.text(reviewer.get("name"), "reviewer_name"),
        reviewer_code=v.text(reviewer.get("author_code"), "reviewer_code"),
        reviewer_number=v.text(reviewer.get("reviewer_id"), "reviewer_number"),
        signature=v.text(reviewer.get("sign"), "signature"),
        withheld=v.withheld,
    )


def series(data: Json) -> Series:
    v = Values()
    return Series(
        title=v.text(data.get("title"), "title"),
        short_title=v.text(data.get("short_title"), "short_title"),
        acronym=v.text(data.get("acronym"), "acronym"),
        parallel_title=v.text(data.get("parallel_title"), "parallel_title"),
        issns=_numbers(data.get("issn"), "issns", v),
        publisher=v.text(data.get("publisher"), "publisher"),
        volume=v.text(data.get("volume"), "volume"),
        issue=v.text(data.get("issue"), "issue"),
        part=v.text(data.get("part"), "part"),
        year=v.text(data.get("year"), "year"),
        zbmath_id=real_id(v.number(data.get("series_id"), "zbmath_id")),
        zbmath_issue_id=v.number(data.get("issue_id"), "zbmath_issue_id"),
        withheld=v.withheld,
    )


def book(data: Json) -> Book:
    v = Values()
    return Book(
        isbns=_numbers(data.get("isbn"), "isbns", v),
        publisher=v.text(data.get("publisher"), "publisher"),
        year=v.text(data.get("year"), "year"),
        zbmath_id=v.number(data.get("book_id"), "zbmath_id"),
        withheld=v.withheld,
    )


def reference(data: Json, position: int) -> Reference:
    v = Values()
    match = v.fields(data.get("zbmath"), "summary")
    label, printed = v.text(data.get("position"), "label"), v.text(data.get("doi"), "identifiers")
    cited = v.number(match.get("document_id"), "summary.document_id")
    de = Identifier("de", str(cited)) if cited and not is_minted(str(cited)) else None
    doi = parse_identifier("doi", printed) if printed else None
    return Reference(
        text=v.text(data.get("text"), "text"),
        label=None if label == str(position) else label,
        identifiers=tuple(filter(None, (de, doi))),
        printed_doi=None if doi and doi.value == printed else printed,
        summary=_summary(match, v),
        withheld=v.withheld,
    )


def _summary(match: Json, v: Values) -> CitedSummary | None:
    authors, msc = v.texts(match.get("author_codes"), "summary.author_codes"), v.texts(match.get("msc"), "summary.msc")
    database, year = v.text(match.get("prefix"), "summary.database"), v.text(match.get("year"), "summary.year")
    series_id = v.number(match.get("series_id"), "summary.series_id") or None
    if not (authors or msc or database or series_id or year):
        return None
    return CitedSummary(authors, msc, database, series_id, year)


def _numbers(value: object, name: str, v: Values) -> tuple[StandardNumber, ...]:
    return tuple(
        StandardNumber(number, v.text(item.get("type"), f"{name}.{index}.medium"))
        for index, item in enumerate(v.objects(value, name))
        if (number := v.text(item.get("number"), f"{name}.{index}"))
    )
