"""Fingerprints of a work, by which a removed one is known again although its tombstone keeps none of its text."""

import re
from hashlib import blake2b

from mathkg.model.folding import fold
from mathkg.model.names import name_parts
from mathkg.model.record import Record
from mathkg.model.source_record import SourceRecord
from mathkg.model.titles import is_heading


def fingerprints(origin: SourceRecord) -> set[str]:
    """Two records share one only if they are surely the same work.

    That is so if they have the same DE number. Without one, it takes the same authors: with the same identifier and
    the same title or key, or with the same title, year, venue and pages.
    A record that says too little for that also needs the same key.
    """
    record = origin.record
    if de := record.identifier("de"):
        return {_digest("de", de)}
    title, own = fold(f"{record.title or ''} {record.subtitle or ''}"), _own_identifiers(record)
    families = [fold(name_parts(person)[0] or "") for person in record.contributors]
    found = {_digest(title, each, *families) for each in own if not is_heading(title)}
    found |= {_digest(origin.source, origin.key, each, *families) for each in own if not is_heading(title)}
    says_little = not (own or record.pages) and (not (title and families) or is_heading(title))
    key = (origin.source, origin.key) if says_little else None
    return found | {_digest(title, *families, record.year, *_place(record), *own, key)}


def _own_identifiers(record: Record) -> list[str]:
    return [str(found) for found in record.identifiers if found.joins]


def _place(record: Record) -> list[object]:
    journals = [(fold(each.title or each.short_title or ""), each.volume, each.issue) for each in record.series]
    books = [(each.title, each.publisher, each.edition, each.volume, each.isbns) for each in record.books]
    pages = re.findall(r"\w+", record.pages or "")
    others = [found for found in record.identifiers if found.type in ("isbn", "oai")] or record.links
    return [journals, books, pages, record.citation, record.institution, others if not pages else None]


def _digest(*values: object) -> str:
    return blake2b(repr(values).encode(), digest_size=12).hexdigest()
