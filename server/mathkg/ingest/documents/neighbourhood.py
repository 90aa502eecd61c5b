"""All that one incoming record can affect: the staged records and stored documents that identifiers chain it to."""

from dataclasses import dataclass, field

from mathkg.graph import ledger
from mathkg.graph.documents import Document, documents_with, read_document
from mathkg.graph.ledger import Ledger
from mathkg.identity.documents.clustering import joining_identifiers
from mathkg.ingest.documents.staging import Staged, Staging
from mathkg.model.identifiers import Identifier
from mathkg.model.record import Record
from mathkg.model.source_record import SourceRecord, corrected_record_id
from mathkg.store.snapshot import GraphView


@dataclass
class Neighbourhood:
    staging: Staging
    stored: GraphView | None
    """None for a new store."""
    incoming: list[Staged] = field(default_factory=list)
    documents: dict[int, Document] = field(default_factory=dict)
    _seen: set[Identifier] = field(default_factory=set)
    _open: list[Identifier] = field(default_factory=list)

    def explore(self, start: Staged) -> None:
        self._meet_staged(start)
        while self._open:
            identifier = self._open.pop()
            for record_id in self.staging.record_ids_with(identifier):
                if record_id != start.record_id:
                    self._meet_staged(self.staging.take(record_id))
            for number in documents_with(self.stored, identifier) if self.stored else ():
                self._meet_document(number)

    def records_before(self) -> dict[str, SourceRecord]:
        return {origin.record_id: origin for document in self.documents.values() for origin in document.origins}

    def records_after(self) -> list[SourceRecord]:
        records = self.records_before()
        for staged in self.incoming:
            records.pop(staged.record_id, None)
            if staged.record:
                records[staged.record_id] = SourceRecord(staged.record_id, staged.record)
        return list(records.values())

    def _meet_staged(self, staged: Staged | None) -> None:
        if staged:
            self.incoming.append(staged)
            self._follow(staged.record or Record())
            for record_id in filter(None, (staged.record_id, corrected_record_id(staged.record_id))):
                if self.stored and (number := Ledger(self.stored).document_with(ledger.KEY, record_id)):
                    self._meet_document(number)

    def _meet_document(self, number: int) -> None:
        if self.stored and number not in self.documents and (document := read_document(self.stored, number)):
            self.documents[number] = document
            for origin in document.origins:
                self._follow(origin.record)
                self._meet_staged(self.staging.take(origin.record_id))

    def _follow(self, record: Record) -> None:
        new = [identifier for identifier in joining_identifiers(record) if identifier not in self._seen]
        self._seen.update(new)
        self._open += new
