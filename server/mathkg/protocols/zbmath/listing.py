"""Pages of an entity's objects."""

from bisect import bisect_right
from dataclasses import dataclass

from mathkg.protocols.zbmath.entities.entity import Entity, Json
from mathkg.search.index import Hits
from mathkg.search.text_index import index_of
from mathkg.search.tree import And, Between, Node, Or, Words
from mathkg.store.snapshot import Snapshot


@dataclass(frozen=True)
class Page:
    objects: list[Json]
    total: int

    @property
    def last_id(self) -> object:
        return self.objects[-1].get("id") or self.objects[-1]["code"]


def search_page(snapshot: Snapshot, entity: Entity, query: Node, offset: int, size: int) -> Page:
    """By relevance if words are sought, and otherwise by id."""
    by = None if _seeks_words(query) else entity.order
    hits = index_of(snapshot, entity.kind).search(And((query, entity.scope)), size, offset, by=by)
    return Page(_objects(snapshot, entity, hits), hits.total or 0)


def page_after(snapshot: Snapshot, entity: Entity, last_id: int | str, size: int) -> Page:
    """``last_id`` need not exist any more."""
    index = index_of(snapshot, entity.kind)

    def key_at(position: int) -> str:
        return str(index.search(entity.scope, 1, position, by=entity.order, count=False).hits[0].score)

    total = index.count(entity.scope)
    if isinstance(last_id, int):
        hits = index.search(And((entity.scope, Between(entity.order, last_id + 1))), size, by=entity.order)
    else:  # The index has no ranges of text.
        start = bisect_right(range(total), last_id.lower(), key=key_at) if last_id else 0
        hits = index.search(entity.scope, size, start, by=entity.order)
    return Page(_objects(snapshot, entity, hits), total)


def _objects(snapshot: Snapshot, entity: Entity, hits: Hits) -> list[Json]:
    return entity.answers(snapshot, [hit.iri for hit in hits.hits]) if hits.hits else []


def _seeks_words(node: Node) -> bool:
    return any(map(_seeks_words, node.parts)) if isinstance(node, And | Or) else isinstance(node, Words)
