"""A record as an item of CSL JSON. Citation processors know no TeX, so formulas become plain text."""

import re
from typing import Any

from mathkg.model.languages import language_code
from mathkg.model.names import name_parts
from mathkg.model.people import Contributor, Role
from mathkg.model.record import ItemType, Record
from mathkg.model.tex import readable
from mathkg.writers.chapters import with_book
from mathkg.writers.imprint import Imprint

_TYPES: dict[ItemType | None, str] = {
    ItemType.ARTICLE: "article-journal", ItemType.CONFERENCE_PAPER: "paper-conference", ItemType.BOOK_PART: "chapter",
    ItemType.THESIS: "thesis", ItemType.PREPRINT: "article", ItemType.REPORT: "report", None: "document",
}  # fmt: skip


def csl_item(record: Record, id: str) -> dict[str, Any]:
    """What CSL has no variable for goes under ``custom``: the other identifiers and the MSC codes."""
    imprint = Imprint(with_book(record))
    item = {
        "id": id,
        "type": _TYPES.get(imprint.item_type, "book"),
        **{name: readable(text) for name, text in _texts(imprint).items() if text},
        **{role.value: list(map(_name, imprint.people(role))) for role in (Role.AUTHOR, Role.EDITOR, Role.TRANSLATOR)},
        "issued": _issued(imprint),
        "DOI": record.identifier("doi"),
        "URL": imprint.url,
        "custom": _custom(record),
    }
    return {name: value for name, value in item.items() if value}


def _texts(imprint: Imprint) -> dict[str, str | None]:
    record, series, conference = imprint.record, imprint.series, imprint.record.conference
    in_journal = imprint.item_type is ItemType.ARTICLE
    return {
        "title": imprint.title,
        "original-title": record.original_title,
        "container-title": series.title or series.short_title if in_journal else imprint.book.title,
        "container-title-short": series.short_title if in_journal else None,
        "collection-title": None if in_journal else series.title or series.short_title,
        "collection-number": None if in_journal else series.volume,
        "volume": imprint.volume if in_journal else imprint.book.volume,
        "issue": series.issue,
        "number": record.article_number,
        "page": record.pages,
        "number-of-pages": record.page_count,
        "edition": imprint.book.edition,
        "publisher": record.institution or imprint.publisher,
        "publisher-place": imprint.place,
        "genre": record.genre,
        "event-title": conference.title if conference else None,
        "event-place": conference.location if conference else None,
        "ISSN": ", ".join(issn.number for issn in series.issns),
        "ISBN": ", ".join(imprint.isbns),
        "language": next(filter(None, map(language_code, record.languages)), None),
        "abstract": next((abstract.text for abstract in record.abstracts), None),
        "keyword": "; ".join(keyword.text for keyword in record.keywords),
        "note": "\n".join(filter(None, (*record.notes, imprint.unparsed_citation))),
    }


def _name(person: Contributor) -> dict[str, str]:
    family, given = name_parts(person)
    parts = {"family": family, "given": given, "suffix": person.suffix}
    return {name: text for name, text in ({"literal": family} if person.is_organisation else parts).items() if text}


def _issued(imprint: Imprint) -> dict[str, Any] | None:
    record = imprint.record
    for text in filter(None, (record.date, imprint.year)):
        if re.fullmatch(r"[0-9]{4}(-[0-9]{2}){0,2}", text) and text[:4] == (imprint.year or text[:4]):
            return {"date-parts": [[int(part) for part in text.split("-")]]}
    return {"literal": record.year} if record.year else None


def _custom(record: Record) -> dict[str, list[str]]:
    lists = {
        "identifiers": [str(found) for found in record.identifiers if found.type != "doi"],
        "msc": [each.code for each in record.classifications],
    }
    return {name: values for name, values in lists.items() if values}
