"""What the answers of the DOI agencies have in common."""

from collections.abc import Callable, Iterator

from mathkg.model.entries import Entry, RecordEntry, Skipped, Source
from mathkg.model.identifiers import Identifier, identifier_in_url, identifier_named
from mathkg.model.record import Record
from mathkg.model.references import Relation
from mathkg.readers.csl.item import CslItem
from mathkg.readers.fields.record_keys import natural_key
from mathkg.readers.format import RecordError
from mathkg.readers.syntax.json.values import JsonValue

_GLOBAL_TYPES = {"doi", "arxiv", "urn", "handle", "isbn", "pmid", "bibcode", "zbl", "mr"}


def opened(answer: object, *envelopes: str) -> CslItem:
    """The object inside those of the nested ``envelopes`` that are there."""
    for name in envelopes:
        if isinstance(answer, dict):
            answer = answer.get(name, answer)
    if not isinstance(answer, dict):
        raise RecordError(f"the answer must be an object, not {answer!r:.80}")
    return CslItem(answer)


def usable(record: Record) -> Record:
    """An agency also registers figures and whole issues, often with nothing that would describe a document."""
    if not record.identifier("doi"):
        raise RecordError("the record has no valid DOI")
    if not record.title:
        raise RecordError(f"the record of {record.identifier('doi')} has no title")
    return record


def identifier_of(type_name: str | None, value: str | None) -> Identifier | None:
    """Only of a well-known type: a depositor's own number does not name one work everywhere."""
    name = (type_name or "").lower()
    found = identifier_named(name, value or "") if name in _GLOBAL_TYPES else None
    return found or identifier_in_url(value or "")


def relation(kind: str | None, type_name: str | None, value: str) -> Relation:
    if found := identifier_of(type_name, value):
        return Relation(kind, (found,))
    return Relation(kind, url=value) if value.startswith(("http://", "https://")) else Relation(kind, text=value)


def entries(values: Iterator[JsonValue | Skipped], read: Callable[[object], Record], source: Source) -> Iterator[Entry]:
    for found in values:
        if isinstance(found, Skipped):
            yield found
            continue
        try:
            record = read(found.value)
        except RecordError as error:
            yield Skipped(found.place, str(error))
        else:
            yield RecordEntry(found.place, source, natural_key(record), record)
