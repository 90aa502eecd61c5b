"""Publishing what was fetched together with the position after it, so that neither is ever ahead of the other."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict, astuple, replace
from itertools import count

from mathkg.ingest.collectors import take_in
from mathkg.ingest.documents.stored_records import StoredRecords
from mathkg.ingest.harvest.items import Found, HarvestedRecord
from mathkg.ingest.report import ChangeCounts, LoadReport
from mathkg.ingest.settings import ReportSettings
from mathkg.ingest.transaction import Writer
from mathkg.model.entries import DeletionEntry, Entry, Notice, RecordEntry, Skipped, Source
from mathkg.model.errors import StoreError
from mathkg.model.source_record import record_id_of
from mathkg.remote.harvest.pages import Position
from mathkg.store.draft import Draft
from mathkg.store.manifest import Manifest


class Batches:
    """The harvested pages of one list, written a batch at a time.

    The store is locked only while one is written, never while the server is asked.
    """

    def __init__(self, writer: Writer, source: Source, listing: str, base_url: str | None, report: LoadReport) -> None:
        self._writer, self._source, self._listing = writer, source, listing
        self._base_url, self._report = base_url, report
        repository = writer.repository
        self.saved = self._position_in(repository.current().manifest) if repository.revision() else Position()
        self._reached = self.saved
        self.waiting: dict[str, HarvestedRecord] = {}

    def add(self, page: Iterable[Found], after: Position) -> None:
        for found in page:
            if isinstance(found, Skipped):
                self._report.skipped.append(found)
            elif isinstance(found, Notice):
                self._report.notices.append(found)
            else:
                self.waiting[found.key] = found
        self._reached = after

    def publish(self) -> None:
        """A pass that found nothing is not worth a snapshot: the old date serves as well."""
        if not self.waiting and self._reached.cursor == self.saved.cursor:
            return
        with self._writer.transaction(f"harvest {self._source.name}", self._base_url) as transaction:
            self._move_on(transaction.draft)
            entries = (entry for item in self.waiting.values() for entry in self._entries(item, transaction.draft))
            self._count(take_in(transaction, entries))
        self.saved, self.waiting = self._reached, {}

    def _position_in(self, manifest: Manifest) -> Position:
        return Position(**manifest.harvests.get(self._source.name, {}).get(self._listing, {}))

    def _move_on(self, draft: Draft) -> None:
        if self._position_in(draft.manifest) != self.saved:
            raise StoreError("a rollback, a removal or another harvest came between two batches: harvest again")
        if self._reached != self.saved:
            harvests, name = draft.manifest.harvests, self._source.name
            positions = harvests.get(name, {}) | {self._listing: asdict(self._reached)}
            draft.manifest = replace(draft.manifest, harvests=harvests | {name: positions})

    def _entries(self, item: HarvestedRecord, draft: Draft) -> Iterator[Entry]:
        """An item is all of its chapters: each stored one is deleted, unless it comes again under whichever number."""
        stored = StoredRecords(draft.origin) if draft.origin else None
        for index in count(1):
            if not (stored and stored.under_key(record_id_of(self._source.name, key := f"{item.key}#{index}"))):
                break
            yield DeletionEntry(item.place, self._source, key)
        if not item.records and stored and stored.under_key(record_id_of(self._source.name, item.key)):
            yield DeletionEntry(item.place, self._source, item.key)
        for index, record in enumerate(item.records):
            yield RecordEntry(item.place, self._source, f"{item.key}#{index}" if index else item.key, record)

    def _count(self, batch: LoadReport) -> None:
        report = self._report
        report.records = ChangeCounts(*map(sum, zip(astuple(report.records), astuple(batch.records), strict=True)))
        report.joined += batch.joined
        report.notices += batch.notices
        for change in batch.changes:
            report.name(change, ReportSettings().max_reported_records)
