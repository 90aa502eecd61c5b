"""Making documents of records: finding all that could join or part, and writing what comes of them."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from mathkg.graph import ledger
from mathkg.graph.documents import Document, DocumentWriter, documents_with, read_document
from mathkg.graph.ledger import Ledger
from mathkg.identity.documents.aspects import joining_identifiers
from mathkg.identity.documents.clustering import Cluster, Conflict, cluster
from mathkg.identity.documents.merge import merge
from mathkg.identity.documents.numbering import Numbering, holds_any
from mathkg.identity.rulings import Rulings
from mathkg.model.identifiers import Identifier
from mathkg.model.record import Record
from mathkg.model.source_record import SourceRecord
from mathkg.model.work_keys import work_keys
from mathkg.search.byline_index import BylineIndex
from mathkg.store.snapshot import GraphView

Lead = Identifier | str
"""What leads from a record to others that it may join: an identifier, or one of its ``work_keys``."""


def leads_of(record: Record) -> list[Lead]:
    return [*joining_identifiers(record), *work_keys(record)]


class Neighbourhood:
    """Some stored documents, which no other can join or part: all that leads and decisions chain together."""

    def __init__(self, stored: GraphView, bylines: BylineIndex | None, rulings: Rulings) -> None:
        """``bylines`` is None for a new store."""
        self.stored, self.bylines, self.rulings = stored, bylines, rulings
        self.documents: dict[int, Document] = {}
        self._seen: set[Lead] = set()
        self._open: list[Lead] = []
        self._met: set[str] = set()
        self._unmet: list[str] = []

    def explore(self, *record_ids: str) -> None:
        self._unmet += record_ids
        while self._open or self._unmet:
            if not self._unmet:
                self.follow(self._open.pop())
            elif (record_id := self._unmet.pop()) not in self._met:
                self._met.add(record_id)
                self.meet(record_id)

    def records(self) -> dict[str, SourceRecord]:
        return {origin.record_id: origin for document in self.documents.values() for origin in document.origins}

    def follow(self, lead: Lead) -> None:
        if self.bylines and isinstance(lead, Identifier):
            self._add_documents(documents_with(self.stored, lead))
        elif self.bylines and isinstance(lead, str):
            self._add_documents(byline.number for byline in self.bylines.having("work", [lead]))

    def meet(self, record_id: str) -> None:
        self._unmet += self.rulings.records.related(record_id)
        if self.bylines:
            self._add_documents(Ledger(self.stored).documents_with(ledger.KEY, record_id))

    def will_meet(self, record_ids: Iterable[str]) -> None:
        self._unmet += record_ids

    def will_follow(self, record: Record) -> None:
        new = [lead for lead in leads_of(record) if lead not in self._seen]
        self._seen.update(new)
        self._open += new

    def _add_documents(self, numbers: Iterable[int]) -> None:
        for number in list(numbers):
            if number not in self.documents and (document := read_document(self.stored, number)):
                self.documents[number] = document
                for origin in document.origins:
                    self.will_follow(origin.record)
                    self.will_meet([origin.record_id])


class Regrouping:
    """The maker of documents during one write. It joins, merges, numbers and writes them."""

    def __init__(self, writer: DocumentWriter, rulings: Rulings) -> None:
        self.writer, self.draft, self.rulings = writer, writer.editor.view, rulings
        self.numbering = Numbering(self.draft)

    def replace(
        self, old: Mapping[int, Document], records: Iterable[SourceRecord]
    ) -> tuple[dict[int, Cluster], Sequence[Conflict]]:
        """Put the documents that the records make in the place of the old ones."""
        clusters, conflicts = cluster(records, self.rulings.records)
        numbered = self.numbering.assign(clusters, old)
        self._write(old, numbered)
        if growth := len(clusters) - len(old):
            self.draft.manifest = replace(self.draft.manifest, documents=self.draft.manifest.documents + growth)
        return numbered, conflicts

    def reconsider(self, bylines: BylineIndex, record_ids: Iterable[str]) -> None:
        """The stored documents of these records, after a decision or under the rules of a new version."""
        done: set[str] = set()
        for record_id in record_ids:
            if record_id not in done:
                neighbourhood = Neighbourhood(self.draft, bylines, self.rulings)
                neighbourhood.explore(record_id)
                done.update(records := neighbourhood.records())
                self.replace(neighbourhood.documents, records.values())
        self.writer.editor.flush()

    def _write(self, old: Mapping[int, Document], new: Mapping[int, Cluster]) -> None:
        for number, origins in new.items():
            document = Document(number, merge(origins), origins)
            if number not in old:
                self.writer.add(document)
            elif (tuple(old[number].origins), old[number].record) != (origins, document.record):
                self.writer.replace(old[number], document)
        for number in old.keys() - new.keys():
            successor = next((heir for heir, origins in new.items() if holds_any(origins, old[number])), None)
            self.writer.remove(old[number], successor)
