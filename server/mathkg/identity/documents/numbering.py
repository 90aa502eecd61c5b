"""Which number a document has. Once it has one it keeps it, and no other paper ever gets it."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from mathkg.graph import ledger
from mathkg.graph.documents import Document
from mathkg.graph.ledger import Ledger
from mathkg.identity.documents.clustering import Cluster
from mathkg.store.draft import Draft


class Numbering:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self.ledger = Ledger(draft)
        self._revived: set[int] = set()

    def assign(self, clusters: Sequence[Cluster], old: Mapping[int, Document]) -> dict[int, Cluster]:
        """Where documents merge, the lowest number stays. Where one splits, the part with that DE number keeps it."""
        numbered: dict[int, Cluster] = {}
        waiting = list(clusters)
        for number in sorted(old):
            heirs = [cluster for cluster in waiting if holds_any(cluster, old[number])]
            if heirs:
                numbered[number] = next((heir for heir in heirs if _de(heir) == number), heirs[0])
                waiting.remove(numbered[number])
        for cluster in waiting:
            numbered[self._unused(cluster)] = cluster
        return numbered

    def _unused(self, cluster: Cluster) -> int:
        former = self._former_number(cluster)
        for number in (former, _de(cluster)):
            if number and not (self.draft.origin and (number in self._revived or self.ledger.holds(number))):
                if number == former:
                    self._revived.add(number)
                return number
        number = self.draft.manifest.next_number
        self.draft.manifest = replace(self.draft.manifest, next_number=number + 1)
        return number

    def _former_number(self, cluster: Cluster) -> int | None:
        """A removed document that is loaded again comes back under its old IRI."""
        if not self.draft.origin:
            return None
        numbers = (self.ledger.document_with(ledger.FORMER_KEY, origin.record_id) for origin in cluster)
        return min(filter(None, numbers), default=None)


def holds_any(cluster: Cluster, document: Document) -> bool:
    return bool({origin.record_id for origin in cluster} & {origin.record_id for origin in document.origins})


def _de(cluster: Cluster) -> int | None:
    return next((int(de) for origin in cluster if (de := origin.record.identifier("de"))), None)
