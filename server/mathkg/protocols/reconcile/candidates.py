"""The ranked candidates for one query."""

from dataclasses import replace

from mathkg.graph.document_names import documents_named
from mathkg.graph.documents import documents_with
from mathkg.model.identifiers import TYPES, Identifier, parse_identifier
from mathkg.model.names import split_names
from mathkg.protocols.reconcile.named import named_candidates
from mathkg.protocols.reconcile.schema import DOCUMENT_IDS, Candidate, Query
from mathkg.search.matching.citation import Citation
from mathkg.search.matching.matcher import THRESHOLD, Matcher
from mathkg.services.entities import entities
from mathkg.store.snapshot import Snapshot


def reconcile(snapshot: Snapshot, query: Query) -> list[Candidate]:
    """At most one is still convincing. That is settled before the limit cuts off its rivals."""
    found = [each for kind in query.kinds for each in _candidates(snapshot, kind, query)]
    if sum(each.convincing for each in found) > 1:
        found = [replace(each, convincing=False) for each in found]
    return sorted(found, key=lambda each: (not each.convincing, -each.score))[: query.limit]


def _candidates(snapshot: Snapshot, kind: str, query: Query) -> list[Candidate]:
    return document_candidates(snapshot, query) if kind == "document" else named_candidates(snapshot, kind, query)


def document_candidates(snapshot: Snapshot, query: Query) -> list[Candidate]:
    identifiers = _identifiers(query)
    deciding = [each for each in identifiers if TYPES[each.type].joins]  # An ISBN is also on every chapter.
    named = {number for identifier in deciding for number in documents_with(snapshot, identifier)}
    chances = dict.fromkeys(sorted(named.union(documents_named(snapshot, query.text))), 1.0) or {
        match.number: match.probability
        for match in Matcher(snapshot).match(_citation(query, identifiers), max(query.limit, 2))
    }
    by_iri = {snapshot.iris.document(number).value: chance for number, chance in chances.items()}
    found = entities(snapshot, by_iri)
    return [Candidate(entity, 100 * by_iri[iri], by_iri[iri] >= THRESHOLD) for iri, entity in found.items()]


def _identifiers(query: Query) -> tuple[Identifier, ...]:
    parsed = (parse_identifier(name, value) for name in DOCUMENT_IDS for value in query.properties.get(name, ()))
    return tuple(filter(None, parsed))


def _citation(query: Query, identifiers: tuple[Identifier, ...]) -> Citation:
    """Beside columns for authors, year or journal the cell is a title; alone it may be a whole reference."""
    authors = tuple(name for value in query.properties.get("author", ()) for name in split_names(value))
    year, journal = (" ".join(query.properties.get(name, ())) for name in ("year", "journal"))
    if not (authors or year or journal):
        return Citation(text=query.text, identifiers=identifiers)
    return Citation(title=query.text, authors=authors, year=year, journal=journal, identifiers=identifiers)
