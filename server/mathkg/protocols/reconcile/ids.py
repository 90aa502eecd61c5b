"""An entity's id is its IRI without the base, so a reconciled table outlives a move of the server."""

from mathkg.http.context import snapshot
from mathkg.model.errors import NotFoundError
from mathkg.model.rdf.iris import split_msc_iri
from mathkg.model.rdf.vocabulary import PREFIXES
from mathkg.services.entities import Entity, entities


def id_of(iri: str) -> str:
    msc = split_msc_iri(iri)
    return f"msc{msc[0]}:{msc[1]}" if msc else iri.removeprefix(snapshot().iris.base)


def iri_of(entity_id: str) -> str:
    prefix, colon, name = entity_id.partition(":")
    return PREFIXES[prefix] + name if colon and prefix in PREFIXES else snapshot().iris.base + entity_id


def entity_with(entity_id: str) -> Entity:
    if entity := entities(snapshot(), [iri := iri_of(entity_id)]).get(iri):
        return entity
    raise NotFoundError(f"the store has no entity {entity_id!r}")
