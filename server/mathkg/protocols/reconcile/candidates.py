"""The ranked candidates for one query."""

from dataclasses import replace

from mathkg.protocols.reconcile.documents import document_candidates
from mathkg.protocols.reconcile.named import named_candidates
from mathkg.protocols.reconcile.schema import Candidate, Query
from mathkg.store.snapshot import Snapshot


def reconcile(snapshot: Snapshot, query: Query) -> list[Candidate]:
    """At most one is still convincing. That is settled before the limit cuts off its rivals."""
    found = [each for kind in query.kinds for each in _candidates(snapshot, kind, query)]
    if sum(each.convincing for each in found) > 1:
        found = [replace(each, convincing=False) for each in found]
    return sorted(found, key=lambda each: (not each.convincing, -each.score))[: query.limit]


def _candidates(snapshot: Snapshot, kind: str, query: Query) -> list[Candidate]:
    return document_candidates(snapshot, query) if kind == "document" else named_candidates(snapshot, kind, query)
