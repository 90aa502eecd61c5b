"""Which number a document has. Once it has one it keeps it, and no other work ever gets it."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property

from mathkg.graph import ledger
from mathkg.graph.documents import Document, read_document
from mathkg.graph.ledger import Ledger
from mathkg.identity.documents.clustering import Cluster
from mathkg.identity.documents.merge import merge
from mathkg.identity.documents.same_work import compare_works
from mathkg.model.errors import StoreError
from mathkg.model.fingerprints import fingerprints
from mathkg.model.source_record import SourceRecord, key_of
from mathkg.store.draft import Draft
from mathkg.store.repository import Repository
from mathkg.store.snapshot import Snapshot


class Numbering:
    """The giver of document numbers during one write."""

    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.ledger = Ledger(draft)
        self._given: set[int] = set()
        """Those of removed documents that came back in this write, which the ledger does not show yet."""

    def assign(self, clusters: Sequence[Cluster], old: Mapping[int, Document]) -> dict[int, Cluster]:
        """Where documents merge, the lowest number stays. Where they part again, each gets its own back."""
        numbered: dict[int, Cluster] = {}
        waiting = list(clusters)
        for number in sorted(old):
            if heirs := [cluster for cluster in waiting if holds_any(cluster, old[number])]:
                numbered[number] = heirs[0] if len(heirs) == 1 else self._first_heir(heirs, old[number], old)
                waiting.remove(numbered[number])
        for number in sorted(old):
            if not any(holds_any(cluster, old[number]) for cluster in clusters):  # Its records go, and others come.
                same = (
                    each for each in waiting if compare_works(old[number].record, merge(each), hinted=False).is_same
                )
                if successor := next(same, None):
                    numbered[number] = successor
                    waiting.remove(successor)
        for cluster in waiting:
            numbered[self._unused(cluster, old)] = cluster
        return numbered

    def _first_heir(self, heirs: list[Cluster], document: Document, old: Mapping[int, Document]) -> Cluster:
        """The part with that DE number, else one that never had another number, else the one most like the whole."""

        def claim(heir: Cluster) -> tuple[bool, bool, int]:
            weight = max(compare_works(document.record, origin.record, hinted=False).weight for origin in heir)
            return _de(heir) == document.number, not any(self._before_merging(heir, old)), weight

        return max(heirs, key=claim)

    def _unused(self, cluster: Cluster, old: Mapping[int, Document]) -> int:
        de = _de(cluster)
        if self.draft.origin:
            for numbers in (self._before_merging(cluster, old), self._before_removal(cluster)):
                if former := min((number for number in numbers if number not in self._given), default=None):
                    self._given.add(former)
                    return former
        return de if de and not (self.draft.origin and self._is_taken(de)) else self._minted()

    def _is_taken(self, de: int) -> bool:
        """A document may keep a DE number as its own after its record has lost it."""
        document = self.draft.iris.document(de)
        return de in self._given or self.ledger.holds(de) or bool(self.ledger.values(document, ledger.FINGERPRINT))

    def _minted(self) -> int:
        """Loaded RDF may describe a document under a number that is still to come."""
        number = self.draft.manifest.next_number
        while any(self.draft.quads(self.draft.iris.document(number), None, None)):
            number += 1
        self.draft.manifest = replace(self.draft.manifest, next_number=number + 1)
        return number

    def _before_merging(self, cluster: Cluster, old: Mapping[int, Document]) -> Iterator[int]:
        """The numbers that these records had before they were merged into the document that they now leave."""
        for origin in cluster:
            holders = [number for number, document in old.items() if holds_any((origin,), document)]
            for number in self._removed_with(origin) if holders else ():
                if self.ledger.final_successor(number) in holders:
                    yield number

    def _before_removal(self, cluster: Cluster) -> Iterator[int]:
        """A removed work that is loaded again comes back under its old IRI. Its key alone proves nothing."""
        for origin in cluster:
            for fingerprint in fingerprints(origin):
                yield from filter(self._is_gone, self.ledger.documents_with(ledger.FINGERPRINT, fingerprint))
            for number in filter(self._is_gone, self._removed_with(origin)):
                has_fingerprint = self.ledger.values(self.draft.iris.document(number), ledger.FINGERPRINT)
                if not has_fingerprint and self._was_same_work(number, origin):
                    yield number

    def _is_gone(self, number: int) -> bool:
        """Not while it redirects to a document that is still there."""
        return not self.ledger.holds(self.ledger.final_successor(number))

    def _removed_with(self, origin: SourceRecord) -> Iterator[int]:
        return self.ledger.documents_with(ledger.FORMER_KEY, origin.record_id)

    def _was_same_work(self, number: int, origin: SourceRecord) -> bool:
        """A tombstone of store format 1 has only keys. An older snapshot may still tell, or a key made of the work."""
        for snapshot in self._earlier_snapshots:
            if document := read_document(snapshot, number):
                records = (each.record for each in document.origins)
                return any(compare_works(record, origin.record, hinted=True).is_same for record in records)
        key = key_of(origin.record_id)
        return any(key.endswith(str(found)) for found in origin.record.identifiers) or key.endswith(
            f":{_de((origin,))}"
        )

    @cached_property
    def _earlier_snapshots(self) -> list[Snapshot]:
        assert self.draft.origin
        repository, snapshots = Repository(self.draft.origin.path.parents[1]), []
        for manifest in repository.history(100):
            with suppress(StoreError):
                snapshots.append(repository.snapshot(manifest.revision))
        return snapshots


def holds_any(cluster: Cluster, document: Document) -> bool:
    return bool({origin.record_id for origin in cluster} & {origin.record_id for origin in document.origins})


def _de(cluster: Cluster) -> int | None:
    return next((int(de) for origin in cluster if (de := origin.record.identifier("de"))), None)
