"""Writes of documents in zbMATH's REST form. Each is one transaction, read as strictly as a load."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from mathkg.graph.documents import Document, documents_with, read_document
from mathkg.identity.documents.same_work import compare_works
from mathkg.ingest.collectors import take_in
from mathkg.ingest.corrections import correct
from mathkg.ingest.documents.stored_records import StoredRecords
from mathkg.ingest.intake import IntakeOptions
from mathkg.ingest.removal import remove_documents
from mathkg.ingest.report import Outcome
from mathkg.ingest.settings import ReportSettings
from mathkg.ingest.transaction import Writer
from mathkg.model.entries import RecordEntry, Skipped, Source
from mathkg.model.errors import InputError, NotFoundError, UsageError
from mathkg.model.record import Record
from mathkg.model.source_record import record_id_of
from mathkg.model.stand_ins import is_minted
from mathkg.protocols.zbmath.correction import corrected
from mathkg.protocols.zbmath.entities.documents import documents_as_json, numbers_for
from mathkg.protocols.zbmath.entities.entity import Json
from mathkg.readers.format import RecordError
from mathkg.readers.syntax.json.values import JsonValue
from mathkg.readers.zbmath.rest import rest_record
from mathkg.readers.zbmath.values import zbmath_entry
from mathkg.store.draft import Draft
from mathkg.store.snapshot import GraphView
from mathkg.writers.zbmath.rest import rest_document

SUBMISSIONS = Source("submissions")


class AlreadyThereError(InputError):
    """A document was to be added that the store has."""


def add_documents(writer: Writer, values: Sequence[JsonValue]) -> list[int]:
    """Gives their numbers. One that the store has, or that is sent twice, stops all."""
    entries = list(map(_entry, values))
    _refuse_repeated(entries)
    options = IntakeOptions(strict=True, report=ReportSettings(len(entries)))
    with writer.transaction("add documents over HTTP") as transaction:
        for entry in entries:
            _refuse_known(transaction.draft, entry)
        changes = take_in(transaction, entries, options).changes
        numbers = {each.place: transaction.draft.iris.document_number(each.document) or 0 for each in changes}
        replaced = {each.place for each in changes if each.outcome is Outcome.REPLACED}
        for entry in entries:
            if entry.place in replaced or entry.place not in numbers:
                raise _already_there(entry, numbers.get(entry.place))
        return [numbers[entry.place] for entry in entries]


def correct_document(writer: Writer, name: str, given: JsonValue, *, is_patch: bool) -> int:
    """The document's number afterwards: a corrected identifier can join it to another."""
    with writer.transaction(f"correct {name}"[:100]) as transaction:
        document = _document(transaction.draft, name)
        try:
            record = _as_corrected(transaction.draft, document, given.value, is_patch)
        except RecordError as error:
            raise InputError(given.place, str(error)) from None
        return document.number if record == document.record else correct(transaction, document, record, given.place)


def remove_document(writer: Writer, name: str) -> None:
    remove_documents(writer, [str(_document(writer.repository.current(), name).number)])


def _entry(given: JsonValue) -> RecordEntry:
    if isinstance(given.value, dict) and is_minted(number := str(given.value.get("id"))):
        raise InputError(given.place, f"mathkg gave the id {number}: leave it out, or correct with PUT or PATCH")
    entry = zbmath_entry(given.place, "rest", _checked_record, given.value)
    if isinstance(entry, Skipped):
        raise InputError(entry.place, entry.reason)
    return replace(entry, source=SUBMISSIONS)


def _refuse_repeated(entries: Sequence[RecordEntry]) -> None:
    by_key: dict[str, list[RecordEntry]] = defaultdict(list)
    for entry in entries:
        for first in by_key[entry.key]:
            if compare_works(first.record, entry.record, hinted=True).is_same:
                raise InputError(entry.place, f"it is the same document as {first.place.position}")
        by_key[entry.key].append(entry)


def _refuse_known(view: Draft, entry: RecordEntry) -> None:
    holders = [n for found in entry.record.identifiers if found.type == "de" for n in documents_with(view, found)]
    if view.origin:
        same_key = StoredRecords(view.origin).under_key(record_id_of(entry.source.name, entry.key))
        holders += (stored.number for stored in same_key if stored.is_equal_to(entry.record))
    if holders:
        raise _already_there(entry, holders[0])


def _already_there(entry: RecordEntry, number: int | None) -> AlreadyThereError:
    which = f"the document {number}" if number else "in the store"
    return AlreadyThereError(entry.place, f"this is {which}; correct it with PUT or PATCH")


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
