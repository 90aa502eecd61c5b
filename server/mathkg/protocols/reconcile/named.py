"""Candidates among authors, serials and classes, which are known by a name or an identifier."""

from mathkg.model.identifiers import parse_identifier
from mathkg.protocols.reconcile.schema import Candidate, Query
from mathkg.protocols.reconcile.scores import SAME, SHORTENED, name_score, significant
from mathkg.search.text_index import index_of
from mathkg.search.tree import And, Key, Node, Or, Words
from mathkg.services.entities import Entity, entities
from mathkg.services.search.suggest import IDENTIFIED, KEYS, SUGGESTED
from mathkg.store.snapshot import Snapshot

_COMPARED = 50
"""Hits of each search that are compared with the text, however few candidates are wanted."""


def named_candidates(snapshot: Snapshot, kind: str, query: Query) -> list[Candidate]:
    def find(*searches: Node) -> list[Entity]:
        index, size = index_of(snapshot, SUGGESTED[kind]), max(query.limit, _COMPARED)
        hits = (index.search(And((search, IDENTIFIED[kind])), size, count=False).hits for search in searches)
        return [*entities(snapshot, (hit.iri for some in hits for hit in some)).values()]

    keys = (_key(field, value) for field in KEYS[kind] for value in (query.text, *query.properties.get(field, ())))
    if identified := find(Or(tuple(keys))):
        return [Candidate(entity, 100, True) for entity in identified]
    if not (words := significant(kind, query.text)):
        return []
    starts = And(tuple(Words(word, prefix=True) for word in words))
    return _judged(find(Words(query.text), starts, Words(" ".join(words), every=False)), kind, query)


def _key(field: str, value: str) -> Key:
    identifier = None if field == "code" else parse_identifier(field, value)
    return Key(field, identifier.value if identifier else value)


def _judged(found: list[Entity], kind: str, query: Query) -> list[Candidate]:
    """A serial's very name beats one that it abbreviates; ``Smith, J.`` stays open while there is a John Smith."""
    fits = [max((name_score(kind, query.text, name) for name in _names(entity)), default=0) for entity in found]
    enough = SAME if kind != "person" and SAME in fits else SHORTENED
    return [
        Candidate(entity, 100 * fit, fit >= enough and not _contradicts(entity, query))
        for entity, fit in zip(found, fits, strict=True)
    ]


def _names(entity: Entity) -> list[str]:
    return [entity.label, *entity.facts.get("label", ()), *entity.facts.get("spelling", ())]


def _contradicts(entity: Entity, query: Query) -> bool:
    """The query's identifiers found nothing, so an entity that has one of that type has another."""
    return any(query.properties.get(field) and entity.facts.get(field) for field in KEYS[entity.kind])
