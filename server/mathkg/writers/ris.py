"""A record in RIS, with the tags that EndNote and Zotero write. Formulas become plain text."""

import re
from collections.abc import Iterable

from mathkg.model.people import Contributor, Role
from mathkg.model.record import ItemType, Record
from mathkg.writers.chapters import with_book
from mathkg.writers.imprint import Imprint, inverted_name, plain_line

Tags = dict[str, Iterable[str | None]]

_TYPES: dict[ItemType | None, str] = {
    ItemType.ARTICLE: "JOUR", ItemType.CONFERENCE_PAPER: "CPAPER", ItemType.BOOK_PART: "CHAP",
    ItemType.EDITED_BOOK: "EDBOOK", ItemType.THESIS: "THES", ItemType.PREPRINT: "UNPB", ItemType.REPORT: "RPRT",
    None: "GEN",
}  # fmt: skip
_NOTED_IDENTIFIERS = {"zbl": "Zbl ", "jfm": "JFM ", "mr": "MR", "arxiv": "arXiv:"}


def ris_reference(record: Record, key: str, iri: str) -> str:
    """From ``TY`` to ``ER``, one value a line. Lines end with CR LF, as the format demands."""
    imprint = Imprint(with_book(record))
    texts = {tag: map(plain_line, values) for tag, values in (_work(imprint) | _venue(imprint)).items()}
    tags: Tags = {"TY": [_TYPES.get(imprint.item_type, "BOOK")], "ID": [key], **texts, **_addresses(imprint, iri)}
    lines = (f"{tag}  - {' '.join(value.split())}\r\n" for tag, values in tags.items() for value in values if value)
    return "".join(lines) + "ER  - \r\n"


def _work(imprint: Imprint) -> Tags:
    record = imprint.record
    identifiers = (
        label + value for name, label in _NOTED_IDENTIFIERS.items() if (value := record.identifier(name))
    )  # RIS has no tags for them.
    return {
        "AU": map(_name, imprint.people(Role.AUTHOR)),
        # Of a whole book, A2 would be the editor of its series.
        "A2" if imprint.is_part else "ED": map(_name, imprint.people(Role.EDITOR)),
        "A4": map(_name, imprint.people(Role.TRANSLATOR)),
        "TI": [imprint.title],
        "PY": [imprint.year],
        "DA": [_date(imprint)],
        "AB": [abstract.text for abstract in record.abstracts[:1]],
        "KW": [*(keyword.text for keyword in record.keywords), *(each.code for each in record.classifications)],
        "LA": ["; ".join(record.languages)],
        "M3": [record.genre],
        "N1": [*imprint.notes, imprint.unparsed_citation, *identifiers],
    }


def _name(person: Contributor) -> str:
    """A final comma keeps a reader from taking an organisation's last word for a family name."""
    name = inverted_name(person)
    return f"{name}," if person.is_organisation and " " in name and "," not in name else name


def _venue(imprint: Imprint) -> Tags:
    record, series = imprint.record, imprint.series
    in_journal, series_title = imprint.item_type is ItemType.ARTICLE, series.title or series.short_title
    ends = re.fullmatch(r"(\w+)\s*[-\u2013]+\s*(\w+)", record.pages or "")
    return {
        "T2": [imprint.book.title if imprint.is_part else series_title],
        "T3": [series_title if imprint.is_part else None],
        "J2": [series.short_title if in_journal else None],
        "VL": [imprint.volume],
        "IS": [series.issue],
        "SP": [ends[1] if ends else record.pages],
        "EP": [ends[2] if ends else None],
        "C7": [record.article_number],
        "ET": [imprint.book.edition],
        "PB": [record.institution or imprint.publisher],
        "CY": [imprint.place],
        # A reader takes SN for the ISBN of a book, and for the ISSN of a journal.
        "SN": (not in_journal and imprint.isbns) or [issn.number for issn in series.issns],
    }


def _addresses(imprint: Imprint, iri: str) -> Tags:
    record = imprint.record
    arxiv = next((found.iri for found in record.identifiers if found.type == "arxiv"), None)
    return {"DO": [record.identifier("doi")], "CN": record.shelf_marks, "UR": dict.fromkeys([imprint.url, arxiv, iri])}


def _date(imprint: Imprint) -> str | None:
    found = re.match(r"([0-9]{4})-([0-9]{2})(?:-([0-9]{2}))?", imprint.record.date or "")
    return f"{found[1]}/{found[2]}/{found[3] or ''}/" if found and found[1] == imprint.year else None
