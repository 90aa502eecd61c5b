"""Turning staged records into changes of documents."""

from collections.abc import Mapping, Sequence

from mathkg.graph import ledger
from mathkg.graph.documents import Document
from mathkg.graph.ledger import Ledger
from mathkg.identity.documents.clustering import Cluster, Conflict
from mathkg.identity.documents.corrections import correction_between
from mathkg.identity.documents.numbering import holds_any
from mathkg.identity.documents.regrouping import Regrouping
from mathkg.identity.rulings import Rulings
from mathkg.ingest.documents.naming import changes_between, named
from mathkg.ingest.documents.neighbourhood import LoadNeighbourhood
from mathkg.ingest.documents.staging import Staged, Staging
from mathkg.ingest.intake import Intake
from mathkg.ingest.report import Outcome, RecordChange
from mathkg.model.entries import Notice
from mathkg.model.record import Record
from mathkg.model.source_record import SourceRecord
from mathkg.search.text_index import bylines_of


class DocumentUpdate:
    """The last step of a load: joining, merging, numbering and writing the documents that its records affect."""

    def __init__(self, intake: Intake, rulings: Rulings) -> None:
        self.intake, self.report = intake, intake.report
        self.transaction, self.draft = intake.transaction, intake.transaction.draft
        self.regrouping = Regrouping(self.transaction.documents, rulings)

    def apply(self, staging: Staging) -> None:
        origin = self.draft.origin
        bylines = bylines_of(origin) if origin and staging.count else None
        for done, (record_id, staged) in enumerate(staging):
            if done % 500 == 0:
                self.transaction.progress("Writing documents", done, staging.count)
            affected = LoadNeighbourhood(staging, self.draft, bylines, self.regrouping.rulings)
            affected.start_at(record_id, staged)
            self._report(affected, *self.regrouping.replace(affected.documents, affected.records_after()))
            self.transaction.editor.flush_early()  # No later neighbourhood reaches these documents.
        self.transaction.editor.flush()
        self._note_moves(staging)

    def _note_moves(self, staging: Staging) -> None:
        editor = self.transaction.editor
        for record_id, provenance in staging.moves(only_with_news=not editor.buffer.written_bytes):
            if number := Ledger(self.draft).document_with(ledger.KEY, record_id):
                self.transaction.documents.move(number, {record_id: provenance})
        editor.flush()

    def _report(
        self, affected: LoadNeighbourhood, numbered: Mapping[int, Cluster], conflicts: Sequence[Conflict]
    ) -> None:
        before = affected.records()
        after = {origin.record_id: (number, origin) for number, origins in numbered.items() for origin in origins}
        for record_id, staged in affected.incoming.items():
            self.report.records.count(before.get(record_id), staged.stored_as(record_id))
        for number, origins in numbered.items():
            self._name_arrivals(affected, before, number, origins)
        for document in affected.documents.values():
            self._name_departures(affected, document, any(origin.record_id in after for origin in document.origins))
        for conflict in conflicts:
            if places := [affected.incoming[each].place for each in conflict.record_ids if each in affected.incoming]:
                names = " and ".join(self._in_conflict(*after[each]) for each in conflict.record_ids)
                text = f"{names} share {conflict.identifier} but stay apart: {conflict.reason}"
                self.report.notices.append(Notice(places[-1], text))

    def _in_conflict(self, number: int, origin: SourceRecord) -> str:
        return f"{named(origin.record)} [{origin.record_id}, doc/{number}]"

    def _name_arrivals(
        self, affected: LoadNeighbourhood, before: Mapping[str, SourceRecord], number: int, origins: Cluster
    ) -> None:
        merged = sorted(old for old, document in affected.documents.items() if holds_any(origins, document))
        first = next((origin for origin in origins if origin.record_id in before), origins[0])
        for origin in origins:
            if not (staged := affected.incoming.get(origin.record_id)) or origin == before.get(origin.record_id):
                continue
            if old := before.get(origin.record_id):
                detail = changes_between(old.record, origin.record) + _overruled(origins, old.record, origin.record)
                self._tell(Outcome.REPLACED, number, origin, staged, detail)
            elif origin is first:
                self._tell(Outcome.ADDED, number, origin, staged)
            self.report.joined += not old and origin is not first
            if len(merged) > 1:
                self._tell(Outcome.JOINED, number, origin, staged, f"merges doc/{', doc/'.join(map(str, merged))}")
            elif not old and origin is not first:
                self._tell(Outcome.JOINED, number, origin, staged, f"with {named(first.record)} of {first.source}")

    def _name_departures(self, affected: LoadNeighbourhood, document: Document, stays: bool) -> None:
        gone = [(each, staged) for each in document.origins if (staged := affected.incoming.get(each.record_id))]
        gone = [(origin, staged) for origin, staged in gone if not staged.record]
        is_corrected = any(origin.corrected_fields for origin in document.origins)
        detail = "other records keep the document" if stays else "its correction goes with it" if is_corrected else ""
        for origin, staged in gone:
            self._tell(Outcome.REMOVED, document.number, origin, staged, detail)

    def _tell(self, outcome: Outcome, number: int, origin: SourceRecord, staged: Staged, detail: str = "") -> None:
        iri, key = self.draft.iris.document(number).value, staged.provenance.key
        self.intake.tell(RecordChange(outcome, iri, origin.record.title, origin.source, key, staged.place, detail))


def _overruled(origins: Cluster, old: Record, new: Record) -> str:
    """What to add to the report if a correction hides some of a change."""
    corrections = [origin for origin in origins if origin.is_correction]
    changed = correction_between(old, new)[1] if corrections else frozenset()
    hides = any(not each.corrected_fields or each.corrected_fields & changed for each in corrections)
    return "; a correction overrules some of this" if hides else ""
