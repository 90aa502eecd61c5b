"""All that one incoming record can affect: the staged records and stored documents that identifiers chain it to."""

from dataclasses import dataclass, field, replace

from mathkg.graph import ledger
from mathkg.graph.documents import Document, documents_with, read_document
from mathkg.graph.ledger import Ledger
from mathkg.identity.documents.aspects import joining_identifiers
from mathkg.identity.documents.corrections import with_correction
from mathkg.ingest.documents.staging import Staged, Staging
from mathkg.model.identifiers import Identifier
from mathkg.model.record import Record
from mathkg.model.source_record import CORRECTIONS, SourceRecord, corrected_record_id, record_id_of
from mathkg.store.snapshot import GraphView


@dataclass
class Neighbourhood:
    """Some incoming records and stored documents, which no other record of the load can join or part."""

    staging: Staging
    stored: GraphView | None
    """None for a new store."""
    incoming: dict[str, Staged] = field(default_factory=dict)
    """By record id."""
    documents: dict[int, Document] = field(default_factory=dict)
    _seen: set[Identifier] = field(default_factory=set)
    _open: list[Identifier] = field(default_factory=list)

    def explore(self, start: str, staged: Staged) -> None:
        self._meet(start, staged)
        while self._open:
            identifier = self._open.pop()
            for record_id in self.staging.record_ids_with(identifier):
                if record_id != start:
                    self._meet(record_id, self.staging.take(record_id))
            for number in documents_with(self.stored, identifier) if self.stored else ():
                self._meet_document(number)

    def records_before(self) -> dict[str, SourceRecord]:
        return {origin.record_id: origin for document in self.documents.values() for origin in document.origins}

    def records_after(self) -> list[SourceRecord]:
        changed = {record_id: staged.stored_as(record_id) for record_id, staged in self.incoming.items()}
        records = {record_id: origin for record_id, origin in (self.records_before() | changed).items() if origin}
        for document in self.documents.values():
            _hand_on_corrections(document, records)
        return list(records.values())

    def _meet(self, record_id: str, staged: Staged | None) -> None:
        if staged:
            self.incoming[record_id] = staged
            self._follow(staged.record or Record())
            for each in filter(None, (record_id, corrected_record_id(record_id))):
                if self.stored and (number := Ledger(self.stored).document_with(ledger.KEY, each)):
                    self._meet_document(number)

    def _meet_document(self, number: int) -> None:
        if self.stored and number not in self.documents and (document := read_document(self.stored, number)):
            self.documents[number] = document
            for origin in document.origins:
                self._follow(origin.record)
                for record_id in (origin.record_id, record_id_of(CORRECTIONS, origin.record_id)):
                    self._meet(record_id, self.staging.take(record_id))

    def _follow(self, record: Record) -> None:
        new = [identifier for identifier in joining_identifiers(record) if identifier not in self._seen]
        self._seen.update(new)
        self._open += new


def _hand_on_corrections(document: Document, records: dict[str, SourceRecord]) -> None:
    """A correction whose record has gone passes to another record of its document, and goes with the last one."""
    for origin in document.origins:
        correction = records.get(origin.record_id)
        if correction and correction.corrected_fields and corrected_record_id(origin.record_id) not in records:
            del records[origin.record_id]
            left = (each.record_id for each in document.origins if each.record_id in records and not each.is_correction)
            if heir := next((record_id_of(CORRECTIONS, record_id) for record_id in left), None):
                records[heir] = _combined(replace(correction, record_id=heir, provenance=None), records.get(heir))


def _combined(correction: SourceRecord, other: SourceRecord | None) -> SourceRecord:
    if not other:
        return correction
    values = with_correction(other.record, correction.record, correction.corrected_fields)
    fields = other.corrected_fields and other.corrected_fields | correction.corrected_fields
    return replace(other, record=values, corrected_fields=fields)
