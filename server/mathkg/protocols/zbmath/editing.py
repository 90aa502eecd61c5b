"""Writes of documents in zbMATH's REST form. Each is one transaction, read as strictly as a load."""

from collections.abc import Sequence
from dataclasses import replace

from mathkg.graph import ledger
from mathkg.graph.documents import Document, documents_with, read_document
from mathkg.graph.ledger import Ledger
from mathkg.ingest.collectors import take_in
from mathkg.ingest.removal import remove_documents
from mathkg.ingest.transaction import Writer
from mathkg.model.entries import DeletionEntry, RecordEntry, Skipped, Source
from mathkg.model.errors import InputError, NotFoundError, UsageError
from mathkg.model.record import Record
from mathkg.model.source_record import CORRECTIONS, corrected_record_id, record_id_of
from mathkg.model.stand_ins import is_minted
from mathkg.protocols.zbmath.correction import corrected
from mathkg.protocols.zbmath.entities.documents import documents_as_json, numbers_for
from mathkg.protocols.zbmath.entities.entity import Json
from mathkg.readers.format import RecordError
from mathkg.readers.syntax.json.values import JsonValue
from mathkg.readers.zbmath.rest import rest_record
from mathkg.readers.zbmath.values import zbmath_entry
from mathkg.store.snapshot import GraphView
from mathkg.writers.zbmath.rest import rest_document

SUBMISSIONS = Source("submissions")


class AlreadyThereError(InputError):
    """A document was to be added that the store has."""


def add_documents(writer: Writer, values: Sequence[JsonValue]) -> list[int]:
    entries: dict[str, RecordEntry] = {}
    for entry in map(_entry, values):
        if (first := entries.setdefault(record_id_of(entry.source.name, entry.key), entry)) is not entry:
            raise InputError(entry.place, f"it is the same document as {first.place.position}")
    with writer.transaction("add documents over HTTP") as transaction:
        for record_id, entry in entries.items():
            _refuse_known(transaction.draft, record_id, entry)
        take_in(transaction, entries.values(), strict=True)
        return [_holder(transaction.draft, record_id) for record_id in entries]


def correct_document(writer: Writer, name: str, given: JsonValue, *, is_patch: bool) -> int:
    """The document's number afterwards: a corrected identifier can join it to another."""
    with writer.transaction(f"correct {name}"[:100]) as transaction:
        document = _document(transaction.draft, name)
        try:
            record = _as_corrected(transaction.draft, document, given.value, is_patch)
        except RecordError as error:
            raise InputError(given.place, str(error)) from None
        if record == document.record:
            return document.number
        earlier = [key for origin in document.origins if (key := corrected_record_id(origin.record_id))]
        key, source = (earlier or [document.origins[0].record_id])[0], Source(CORRECTIONS)
        superseded = (DeletionEntry(given.place, source, other) for other in earlier[1:])
        take_in(transaction, [RecordEntry(given.place, source, key, record), *superseded], strict=True)
        return _holder(transaction.draft, record_id_of(CORRECTIONS, key))


def remove_document(writer: Writer, name: str) -> None:
    remove_documents(writer, [str(_document(writer.repository.current(), name).number)])


def _entry(given: JsonValue) -> RecordEntry:
    if isinstance(given.value, dict) and is_minted(number := str(given.value.get("id"))):
        raise InputError(given.place, f"mathkg gave the id {number}: leave it out, or correct with PUT or PATCH")
    entry = zbmath_entry(given.place, "rest", _checked_record, given.value)
    if isinstance(entry, Skipped):
        raise InputError(entry.place, entry.reason)
    return replace(entry, source=SUBMISSIONS)


def _refuse_known(view: GraphView, record_id: str, entry: RecordEntry) -> None:
    holders = (n for found in entry.record.identifiers if found.type == "de" for n in documents_with(view, found))
    if number := _holder(view, record_id) or next(holders, None):
        raise AlreadyThereError(entry.place, f"this is the document {number}; correct it with PUT or PATCH")


def _holder(view: GraphView, record_id: str) -> int:
    return Ledger(view).document_with(ledger.KEY, record_id) or 0


def _document(view: GraphView, name: str) -> Document:
    if len(numbers := numbers_for(view, name)) > 1:
        raise UsageError(f"{name} fits the documents {', '.join(map(str, numbers))}: name one by its number")
    if not (document := read_document(view, numbers[0]) if numbers else None):
        raise NotFoundError(f"the store has no document {name}")
    return document


def _as_corrected(view: GraphView, document: Document, given: object, is_patch: bool) -> Record:
    if not isinstance(given, dict):
        raise RecordError("a record should be an object")
    if given.get("id") not in (None, document.number, str(document.number)):
        raise RecordError(f"id should be {document.number}: a document's id cannot be changed")
    served, no_id = documents_as_json(view, [document.number])[0], {"id": None}
    wanted = _patched(served, given) if is_patch else given
    record = corrected(document.record, rest_record(served | no_id), _checked_record(wanted | no_id))
    if document.record.title and not record.title:
        raise RecordError("title.title is missing; PUT takes the whole document, and PATCH the keys that change")
    return record


def _patched(old: Json, patch: Json) -> Json:
    objects = (key for key, value in patch.items() if isinstance(value, dict) and isinstance(old.get(key), dict))
    return old | patch | {key: _patched(old[key], patch[key]) for key in objects}


def _checked_record(given: object) -> Record:
    record = rest_record(given)
    _refuse_unknown_keys(given, rest_document(record, 0, ""), "")
    return record


def _refuse_unknown_keys(given: object, written: object, path: str) -> None:
    """The reader passes over them, so a misspelt key would seem to have been accepted."""
    if isinstance(given, dict) and isinstance(written, dict):
        for key, value in given.items():
            if key not in written:
                raise RecordError(f"{path}{key:.60} is not known; the keys here are {', '.join(written)}")
            _refuse_unknown_keys(value, written[key], f"{path}{key}.")
    elif isinstance(given, list) and isinstance(written, list):
        if not written and any(isinstance(item, dict) and any(item.values()) for item in given):
            raise RecordError(f"{path}0 lacks its code or number")
        for index, item in enumerate(given if written else ()):
            _refuse_unknown_keys(item, written[0], f"{path}{index}.")
