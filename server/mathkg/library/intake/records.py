"""Records of documents, and their deletions."""

from mathkg.library.documents.staging import Staged, Staging
from mathkg.library.documents.update import DocumentUpdate
from mathkg.library.intake.collector import Collector
from mathkg.model.entries import DeletionEntry, Notice, RecordEntry
from mathkg.model.privacy import without_addresses
from mathkg.model.record import Record
from mathkg.model.source_record import slot_of


class RecordCollector(Collector[RecordEntry | DeletionEntry]):
    takes = (RecordEntry, DeletionEntry)

    def start(self) -> None:
        self.staging = Staging(self.transaction.draft.folder / "staging.db")

    def accept(self, entry: RecordEntry | DeletionEntry) -> None:
        """Of two records for one slot, the one with the later datestamp counts, or else the one read later."""
        record = without_addresses(entry.record) if isinstance(entry, RecordEntry) else None
        staged = Staged(slot_of(entry.source.name, entry.key), record, entry.place)
        if loser := self.staging.get(staged.slot):
            if staged.record and _datestamp(staged.record) < _datestamp(loser.record):
                loser, staged = staged, loser
            if loser.record != staged.record:
                self.report.notices.append(Notice(loser.place, f"superseded by the same record in {staged.place}"))
            self.report.records.unchanged += 1
        self.staging.put(staged)

    def finish(self) -> None:
        DocumentUpdate(self.transaction, self.report).apply(self.staging)

    def close(self) -> None:
        self.staging.close()


def _datestamp(record: Record | None) -> str:
    return (record and record.zbmath and record.zbmath.datestamp) or ""
