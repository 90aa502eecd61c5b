"""Turning staged records into changes of documents."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from mathkg.graph import ledger
from mathkg.graph.documents import Document
from mathkg.graph.ledger import Ledger
from mathkg.identity.documents.clustering import Cluster, Conflict, cluster, contradiction, is_same_paper
from mathkg.identity.documents.merge import merge
from mathkg.identity.documents.numbering import Numbering, holds_any
from mathkg.ingest.documents.neighbourhood import Neighbourhood
from mathkg.ingest.documents.staging import Staged, Staging
from mathkg.ingest.report import LoadReport
from mathkg.ingest.transaction import Transaction
from mathkg.model.entries import Notice
from mathkg.model.source_record import SourceRecord, source_of


class DocumentUpdate:
    def __init__(self, transaction: Transaction, report: LoadReport) -> None:
        self.transaction = transaction
        self.draft = transaction.draft
        self.report = report
        self.numbering = Numbering(self.draft)

    def apply(self, staging: Staging) -> None:
        growth = 0
        for done, staged in enumerate(staging):
            if done % 500 == 0:
                self.transaction.progress("Writing documents", done, staging.count)
            if self._is_stored(staged):
                self.report.records.unchanged += 1
                continue
            affected = Neighbourhood(staging, self.draft if self.draft.origin else None)
            affected.explore(staged)
            clusters, conflicts = cluster(affected.records_after())
            self._write(affected.documents, self.numbering.assign(clusters, affected.documents))
            self._report(affected, clusters, conflicts)
            self.transaction.editor.flush_early()  # No later neighbourhood reaches these documents.
            growth += len(clusters) - len(affected.documents)
        self.draft.manifest = replace(self.draft.manifest, documents=self.draft.manifest.documents + growth)
        self.transaction.editor.flush()

    def _is_stored(self, staged: Staged) -> bool:
        """The quick way to tell, without reading the stored record."""
        if not (self.draft.origin and staged.record):
            return False
        digest = SourceRecord(staged.record_id, staged.record).digest()
        return Ledger(self.draft).document_with(ledger.DIGEST, digest) is not None

    def _write(self, old: Mapping[int, Document], new: Mapping[int, Cluster]) -> None:
        writer = self.transaction.documents
        for number, origins in new.items():
            if number not in old:
                writer.add(Document(number, merge(origins), origins))
            elif tuple(old[number].origins) != origins:
                writer.replace(old[number], Document(number, merge(origins), origins))
        for number in old.keys() - new.keys():
            successor = next((heir for heir, origins in new.items() if holds_any(origins, old[number])), None)
            writer.remove(old[number], successor)

    def _report(self, affected: Neighbourhood, clusters: Sequence[Cluster], conflicts: Sequence[Conflict]) -> None:
        before = affected.records_before()
        for staged in affected.incoming:
            old = before[staged.record_id].record if staged.record_id in before else None
            self.report.records.count(old, staged.record)
            if old and staged.record and contradiction(old, staged.record) and not is_same_paper(old, staged.record):
                text = (
                    f"it replaces {old.title or 'a record'!r:.80}, which had its key in {source_of(staged.record_id)}"
                )
                self.report.notices.append(Notice(staged.place, f"{text}; to keep both, roll back and name a --source"))
        for origins in clusters:
            self.report.joined += min(sum(origin.record_id not in before for origin in origins), len(origins) - 1)
        for conflict in conflicts:
            if places := [staged.place for staged in affected.incoming if staged.record_id in conflict.record_ids]:
                records = ", ".join(f"'{record_id}'" for record_id in conflict.record_ids)
                text = f"the records {records} share {conflict.identifier} but stay apart: {conflict.reason}"
                self.report.notices.append(Notice(places[-1], text))
