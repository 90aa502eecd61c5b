"""Works as the Crossref REST API gives them: CSL with its own types, dates and additions."""

import re
from collections.abc import Iterator
from dataclasses import replace

from mathkg.model.entries import Entry, Skipped, Source
from mathkg.model.record import ItemType, Record
from mathkg.model.references import Relation
from mathkg.model.venues import StandardNumber
from mathkg.model.wording import Form, Variant
from mathkg.readers.agencies import entries, opened, relation, usable
from mathkg.readers.csl.item import CslItem
from mathkg.readers.csl.record import csl_record
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format
from mathkg.readers.syntax.json.values import JsonValue, json_keys, json_values

_TYPES = {"reference-book": "book", "book-set": "multivolume", "reference-entry": "chapter", "book-track": "chapter"}
_WHOLE_BOOKS = {"book", "monograph", "edited-book", "reference-book", "book-set", "proceedings", "report"}
# Not "created" or "deposited", which date the registration. A thesis may have only "approved".
_DATES = ("published", "issued", "published-print", "published-online", "posted", "approved")
_LISTED_TITLE = re.compile(r'"title"\s*:\s*\[')


def crossref_record(answer: object) -> Record:
    """Takes a work with or without its envelope. Raises RecordError for anything else."""
    work = opened(answer, "message")
    record = csl_record({**work.values, **_as_csl(work)})
    school = work.part("institution", "name").text("name") if record.item_type is ItemType.THESIS else None
    record = replace(
        record,
        title=record.title or record.original_title,
        original_title=record.original_title if record.title not in (None, record.original_title) else None,
        other_titles=tuple(Variant(text, Form.ALTERNATIVE) for text in work.texts("title")[1:]),
        series=tuple(replace(each, issns=_with_media(each.issns, work.parts("issn-type"))) for each in record.series),
        books=tuple(replace(each, isbns=_with_media(each.isbns, work.parts("isbn-type"))) for each in record.books),
        institution=school or record.institution,
        genre=work.text("degree"),
        related=tuple(_relations(work.part("relation"))),
    )
    return usable(record)


def _as_csl(work: CslItem) -> dict[str, object]:
    """Crossref names the series of a book as a container: for a chapter, before the book."""
    kind, containers = work.text("type") or "", work.texts("container-title")
    dated = next((name for name in _DATES if work.part(name).part("date-parts").verbatim("literal")), "")
    values = {"type": _TYPES.get(kind, kind), "issued": work.values.get(dated)}
    if kind in _WHOLE_BOOKS or (kind != "journal-article" and len(containers) > 1):
        values |= {"collection-title": containers[:1], "container-title": containers[1:]}
    return values


def _with_media(numbers: tuple[StandardNumber, ...], typed: list[CslItem]) -> tuple[StandardNumber, ...]:
    media = {each.text("value"): each.text("type") for each in typed}
    return tuple(replace(each, medium=media.get(each.number)) for each in dict.fromkeys(numbers))


def _relations(relations: CslItem) -> Iterator[Relation]:
    for kind in relations.values:
        for target in relations.parts(kind):
            yield from (relation(kind or None, target.text("id-type"), value) for value in target.verbatim("id"))


def _recognises(file: InputFile) -> bool:
    """Without its envelope, a work differs from Crossref's own CSL in having a list of titles."""
    keys = json_keys(file)
    return {"message-type", "message"} <= keys or ({"indexed", "DOI"} <= keys and bool(_LISTED_TITLE.search(file.head)))


def _works(file: InputFile) -> Iterator[JsonValue | Skipped]:
    """The answer to a search has its works under ``items``."""
    for found in json_values(file, "items"):
        message = found.value.get("message") if isinstance(found, JsonValue) and isinstance(found.value, dict) else None
        listed = message.get("items") if isinstance(message, dict) else None
        yield from (JsonValue(found.place, work) for work in listed) if isinstance(listed, list) else [found]


def _read(file: InputFile) -> Iterator[Entry]:
    return entries(_works(file), crossref_record, Source("crossref"))


FORMAT = Format("Crossref JSON", _recognises, _read)
