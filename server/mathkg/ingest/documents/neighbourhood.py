"""All that one incoming record can affect: the staged records and stored documents that it is chained to."""

from dataclasses import replace

from mathkg.graph.documents import Document
from mathkg.identity.documents.corrections import with_correction
from mathkg.identity.documents.regrouping import Lead, Neighbourhood
from mathkg.identity.rulings import Rulings
from mathkg.ingest.documents.staging import Staged, Staging
from mathkg.model.record import Record
from mathkg.model.source_record import CORRECTIONS, SourceRecord, corrected_record_id, record_id_of
from mathkg.search.byline_index import BylineIndex
from mathkg.store.snapshot import GraphView


class LoadNeighbourhood(Neighbourhood):
    """Some incoming records and stored documents, which no other record of the load can join or part."""

    def __init__(self, staging: Staging, stored: GraphView, bylines: BylineIndex | None, rulings: Rulings) -> None:
        super().__init__(stored, bylines, rulings)
        self.staging = staging
        self.incoming: dict[str, Staged] = {}
        """By record id."""

    def start_at(self, record_id: str, staged: Staged) -> None:
        self._take(record_id, staged)
        self.explore(record_id)

    def records_after(self) -> list[SourceRecord]:
        changed = {record_id: staged.stored_as(record_id) for record_id, staged in self.incoming.items()}
        records = {record_id: origin for record_id, origin in (self.records() | changed).items() if origin}
        for document in self.documents.values():
            _hand_on_corrections(document, records)
        return list(records.values())

    def follow(self, lead: Lead) -> None:
        self.will_meet(self.staging.record_ids_with(lead))
        super().follow(lead)

    def meet(self, record_id: str) -> None:
        if record_id not in self.incoming and (staged := self.staging.take(record_id)):
            self._take(record_id, staged)
        super().meet(record_id)
        if self.bylines:  # A record and its correction go together.
            self.will_meet([corrected_record_id(record_id) or record_id_of(CORRECTIONS, record_id)])

    def _take(self, record_id: str, staged: Staged) -> None:
        self.incoming[record_id] = staged
        self.will_follow(staged.record or Record())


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
