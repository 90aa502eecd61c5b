"""What a person's page says of who they are: how their works were grouped, and who else bears the name."""

from dataclasses import dataclass

from mathkg.graph.identities import IDENTIFIED_AS, links
from mathkg.model.name_keys import NameKey, common_part, name_key
from mathkg.model.people import Contributor
from mathkg.search.kinds import PERSONS
from mathkg.search.text_index import index_of
from mathkg.search.tree import And, Key, Or, Words
from mathkg.services.entities import Entity, entities
from mathkg.store.snapshot import Snapshot

_COMPARED, _SHOWN = 60, 15


@dataclass(frozen=True)
class Grouping:
    is_identified: bool
    """Whether the person has an author code or an ORCID."""
    by_evidence: int
    """How many mentions evidence has given to the person."""
    by_decision: int
    namesakes: list[Entity]
    has_more_namesakes: bool


def grouping_of(snapshot: Snapshot, iri: str, name: str) -> Grouping:
    linked = links(snapshot, IDENTIFIED_AS, end=(path := iri.removeprefix(snapshot.iris.base)))
    decided, others = sum(link.is_decided for link in linked), _namesakes(snapshot, iri, name)
    return Grouping(path.startswith("author/"), len(linked) - decided, decided, others[:_SHOWN], len(others) > _SHOWN)


def _namesakes(snapshot: Snapshot, iri: str, name: str) -> list[Entity]:
    if not (own := name_key(Contributor(name))):
        return []
    block = Key("block", own.block)
    hits = index_of(snapshot, PERSONS).search(And((block, Or((block, Words(name))))), _COMPARED, count=False).hits
    found = entities(snapshot, (hit.iri for hit in hits if hit.iri != iri)).values()
    return [each for each in found if _may_be(own, name_key(Contributor(each.label)))]


def _may_be(one: NameKey, other: NameKey | None) -> bool:
    return other is not None and common_part(one.given, other.given) is not None
