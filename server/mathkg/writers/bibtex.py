"""A record as a BibTeX entry, laid out like zbMATH's own export."""

import calendar
import re

from mathkg.model.folding import fold
from mathkg.model.names import name_parts
from mathkg.model.people import Contributor, Role
from mathkg.model.record import ItemType, Record
from mathkg.writers.imprint import Imprint
from mathkg.writers.tex_text import tex_text, verbatim

Fields = dict[str, str | None]

_TYPES: dict[ItemType | None, str] = {
    ItemType.ARTICLE: "article", ItemType.CONFERENCE_PAPER: "inproceedings", ItemType.BOOK_PART: "incollection",
    ItemType.BOOK: "book", ItemType.EDITED_BOOK: "book", ItemType.MULTIVOLUME: "book",
    ItemType.PROCEEDINGS: "proceedings", ItemType.THESIS: "phdthesis", ItemType.REPORT: "techreport",
}  # fmt: skip


def bibtex_entry(record: Record, key: str | None = None) -> str:
    """Ends with a line end. Without ``key``, it is made of the DE number, or else of first author and year."""
    imprint = Imprint(record)
    fields = _heading(imprint) | _venue(imprint) | _identifiers(imprint)
    lines = ",\n".join(f" {name} = {{{value}}}" for name, value in fields.items() if value)
    safe_key = re.sub(r"[^\w:./+-]", "-", key or _key(imprint))
    return f"@{_entry_type(imprint)}{{{safe_key},\n{lines}\n}}\n"


def _entry_type(imprint: Imprint) -> str:
    is_unpublished = imprint.item_type is ItemType.PREPRINT and not imprint.record.identifier("arxiv")
    return "unpublished" if is_unpublished else _TYPES.get(imprint.item_type, "misc")


def _key(imprint: Imprint) -> str:
    if number := imprint.record.identifier("de"):
        return "zbMATH" + number.zfill(8)
    people = imprint.people(Role.AUTHOR) or imprint.people(Role.EDITOR)
    family = name_parts(people[0])[0] if people else None
    return re.sub(r"[^a-z0-9]", "", fold(f"{family or ''}{imprint.record.year or ''}")) or "anonymous"


def _heading(imprint: Imprint) -> Fields:
    roles = (Role.AUTHOR, Role.EDITOR, Role.TRANSLATOR)
    fields: Fields = {role.value: " and ".join(map(_name, imprint.people(role))) for role in roles}
    return fields | {"title": tex_text(imprint.title or "", keep_case=True)}


def _name(person: Contributor) -> str:
    family, given = name_parts(person)
    if person.is_organisation or not family:
        return f"{{{tex_text(family or given or '')}}}"
    if not given:
        return f"{{{tex_text(family)}}}" if re.search(r"[\s,;]|^others$", family) else tex_text(family)
    return ", ".join(_name_part(part) for part in (family, person.suffix, given) if part)


def _name_part(text: str) -> str:
    return f"{{{tex_text(text)}}}" if re.search(r"(?i)[,;]|\band\b", text) else tex_text(text)


def _venue(imprint: Imprint) -> Fields:
    record, series = imprint.record, imprint.series
    holder = "journal" if imprint.item_type is ItemType.ARTICLE else "series"
    fields = {
        "booktitle": imprint.book.title,
        "f" + holder: series.title if series.short_title else None,
        holder: series.short_title or series.title,
        "issn": ", ".join(issn.number for issn in series.issns),
        **({"series": series.volume_series} if holder == "journal" else {}),
        "volume": imprint.volume,
        "number": series.issue,
        "edition": imprint.book.edition,
        "isbn": "; ".join(imprint.isbns),
        "pages": record.pages and re.sub(r"\s*[-\u2013]+\s*", "\u2013", record.pages),
        "eid": record.article_number,
        "pagetotal": record.page_count,
        "year": record.year,
        "month": _month(record),
        "publisher": None if holder == "journal" else imprint.publisher,
        "address": None if holder == "journal" else imprint.place,
        "school" if imprint.item_type is ItemType.THESIS else "institution": record.institution,
        "type": record.genre,
        "howpublished": imprint.unparsed_citation,
        "note": "; ".join(record.notes),
        "language": ", ".join(record.languages),
    }
    return {name: value and tex_text(value) for name, value in fields.items()}


def _month(record: Record) -> str | None:
    found = re.match(r"([0-9]{4})-(0[1-9]|1[0-2])", record.date or "")
    return calendar.month_name[int(found[2])] if found and found[1] == record.year else None


def _identifiers(imprint: Imprint) -> Fields:
    record = imprint.record
    arxiv = record.identifier("arxiv")
    fields = {
        "doi": record.identifier("doi"),
        "url": imprint.url,
        "keywords": ",".join(each.code for each in record.classifications),
        "zbMATH": record.identifier("de"),
        "Zbl": record.identifier("zbl"),
        "JFM": record.identifier("jfm"),
        "mrnumber": record.identifier("mr"),
        "arXiv": arxiv and f"arXiv:{arxiv}",
    }
    return {name: value and verbatim(value) for name, value in fields.items()}
