"""Records of documents, and their deletions."""

from dataclasses import replace
from hashlib import blake2b

from mathkg.graph.ledger import KEY, Ledger
from mathkg.identity.documents.clustering import fingerprint, is_same_paper, joining_identifiers
from mathkg.ingest.collectors.collector import Collector
from mathkg.ingest.documents.staging import Staged, Staging
from mathkg.ingest.documents.update import DocumentUpdate
from mathkg.model.entries import DeletionEntry, Notice, RecordEntry
from mathkg.model.privacy import without_addresses
from mathkg.model.record import Record
from mathkg.model.source_record import record_id_of


class RecordCollector(Collector[RecordEntry | DeletionEntry]):
    takes = (RecordEntry, DeletionEntry)

    def start(self) -> None:
        self.staging = Staging(self.transaction.draft.folder / "staging.db")

    def accept(self, entry: RecordEntry | DeletionEntry) -> None:
        record = without_addresses(entry.record) if isinstance(entry, RecordEntry) else None
        staged = Staged(record_id_of(entry.source.name, entry.key), record, entry.place)
        self._stage(self._kept_apart(self._where_stored(staged)))

    def _where_stored(self, staged: Staged) -> Staged:
        """A paper that once gave way to another stays under its mark, also when its file is loaded alone."""
        draft = self.transaction.draft
        if not (draft.origin and staged.record) or staged.record.zbmath:
            return staged
        marked = _marked(staged)
        return staged if Ledger(draft).document_with(KEY, marked.record_id) is None else marked

    def _kept_apart(self, staged: Staged) -> Staged:
        """Of different papers with one key, the one with the lowest mark keeps it, so their order does not matter."""
        held = self.staging.get(staged.record_id)
        if not (held and held.record and staged.record) or is_same_paper(held.record, staged.record):
            return staged
        text = f"a different paper has the same key in {held.place}; both are kept"
        self.report.notices.append(Notice(staged.place, text))
        keeper, moved = sorted((held, staged), key=_mark)
        if keeper is staged:
            self.staging.put(staged)
        return _marked(moved)

    def _stage(self, staged: Staged) -> None:
        """Of two records with one record id, the one with the later datestamp counts, or else the one read later."""
        if loser := self.staging.get(staged.record_id):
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


def _marked(staged: Staged) -> Staged:
    return replace(staged, record_id=f"{staged.record_id}#{_mark(staged)}")


def _mark(staged: Staged) -> str:
    record = staged.record or Record()
    return blake2b(
        " ".join([fingerprint(record), *map(str, joining_identifiers(record))]).encode(), digest_size=6
    ).hexdigest()


def _datestamp(record: Record | None) -> str:
    return (record and record.zbmath and record.zbmath.datestamp) or ""
