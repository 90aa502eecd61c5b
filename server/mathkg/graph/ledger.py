"""What the store knows about its own contents. It has a graph of its own, so that the data is free of it.

<doc/7>      mkg:recordKey "zbmath rest:7" ; mkg:recordDigest "..." ; mkg:revision 3 ;
             mkg:recordPlace '["zbmath rest:7", "rest:7", "answers.json", "line 3"]' .
<doc/8>      mkg:formerKey "zbmath rest:8" ; mkg:formerFingerprint "..." ; mkg:revision 4 ;
             dcterms:isReplacedBy <doc/7> .
<graph/...>  dcterms:source <source/...> .
<ledger#3>   mkg:published "2026-01-31T12:00:00Z" .
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass

import orjson
from pyoxigraph import Literal, NamedNode

from mathkg.graph.editor import Editor
from mathkg.graph.mapping.values import integer
from mathkg.model.fingerprints import fingerprints
from mathkg.model.rdf.ntriples import Fact, fact_of, literal
from mathkg.model.rdf.vocabulary import term
from mathkg.model.source_record import Provenance, SourceRecord, key_of, record_id_of, source_of
from mathkg.store.snapshot import GraphView

KEY, DIGEST, REVISION = term("mkg:recordKey"), term("mkg:recordDigest"), term("mkg:revision")
FORMER_KEY, REPLACED_BY = term("mkg:formerKey"), term("dcterms:isReplacedBy")
FORMER_SET, FINGERPRINT = term("mkg:formerSet"), term("mkg:formerFingerprint")
PLACE, CURRENT_KEY = term("mkg:recordPlace"), term("mkg:currentKey")
SOURCE, PUBLISHED = term("dcterms:source"), term("mkg:published")


@dataclass(frozen=True)
class Removal:
    """The tombstone of a document: when it was removed, and what it was merged into."""

    revision: int
    successor: NamedNode | None
    """The document that this one was merged into."""


class Ledger:
    """The store's own bookkeeping: which records make each document, when it last changed, and which were removed."""

    def __init__(self, view: GraphView) -> None:
        self.view = view
        self.graph = view.iris.ledger

    def values(self, subject: NamedNode, predicate: NamedNode) -> list[str]:
        quads = self.view.quads(subject, predicate, None, self.graph)
        return sorted(quad.object.value for quad in quads if isinstance(quad.object, NamedNode | Literal))

    def subjects(self, predicate: NamedNode, value: NamedNode | Literal | None) -> Iterator[NamedNode]:
        quads = self.view.quads(None, predicate, value, self.graph)
        return (quad.subject for quad in quads if isinstance(quad.subject, NamedNode))

    def document_with(self, predicate: NamedNode, text: str) -> int | None:
        return next(self.documents_with(predicate, text), None)

    def documents_with(self, predicate: NamedNode, text: str) -> Iterator[int]:
        numbers = (self.view.iris.document_number(found.value) for found in self.subjects(predicate, Literal(text)))
        return filter(None, numbers)

    def records_of(self, number: int) -> tuple[dict[str, Provenance], frozenset[str]]:
        """The ids of a document's records, in order, each with where it was last found; and their digests."""
        values: dict[NamedNode, list[str]] = defaultdict(list)
        for quad in self.view.quads(self.view.iris.document(number), None, None, self.graph):
            if isinstance(quad.object, Literal):
                values[quad.predicate].append(quad.object.value)
        places = {record_id: Provenance(*place) for record_id, *place in map(orjson.loads, values[PLACE])}
        provenances = {each: places.get(each) or Provenance(key_of(each)) for each in sorted(values[KEY])}
        return provenances, frozenset(values[DIGEST])

    def final_successor(self, number: int) -> int:
        """The document at the end of the redirects from this one; itself if it has none."""
        seen = {number}
        while (removal := self.removal(self.view.iris.document(number))) and removal.successor:
            if (number := self.view.iris.document_number(removal.successor.value) or number) in seen:
                break
            seen.add(number)
        return number

    def holds(self, number: int) -> bool:
        return bool(self.values(self.view.iris.document(number), KEY))

    def revision_of(self, document: NamedNode) -> int | None:
        """When a document last changed or was removed."""
        return next(map(int, self.values(document, REVISION)), None)

    def changed_in(self, revision: int) -> Iterator[NamedNode]:
        return self.subjects(REVISION, Literal(revision))

    def removal(self, document: NamedNode) -> Removal | None:
        if not self.values(document, FORMER_KEY):
            return None
        successor = next(map(NamedNode, self.values(document, REPLACED_BY)), None)
        return Removal(self.revision_of(document) or 0, successor)

    def entry(self, subject: NamedNode) -> set[Fact]:
        return set(map(fact_of, self.view.quads(subject, None, None, self.graph)))


def live_entry(document: NamedNode, origins: Iterable[SourceRecord], revision: int) -> list[Fact]:
    subject = str(document)
    facts = [(subject, str(REVISION), integer(revision))]
    for origin in origins:
        facts += [(subject, str(KEY), literal(origin.record_id)), (subject, str(DIGEST), literal(origin.digest()))]
        facts += provenance_facts(document, {origin.record_id: origin.provenance} if origin.provenance else {})
    return facts


def provenance_facts(document: NamedNode, provenances: Mapping[str, Provenance]) -> list[Fact]:
    """Nothing for a record that came from no file and still has its first key."""
    facts = []
    for record_id, found in provenances.items():
        if found != Provenance(key_of(record_id)):
            place = orjson.dumps([record_id, found.key, found.file, found.position]).decode()
            facts.append((str(document), str(PLACE), literal(place)))
        if found.key not in ("", key_of(record_id)):
            facts.append((str(document), str(CURRENT_KEY), literal(record_id_of(source_of(record_id), found.key))))
    return facts


def removal_entry(
    document: NamedNode, origins: Sequence[SourceRecord], sets: Iterable[str], removal: Removal
) -> list[Fact]:
    prints = {each for origin in origins if not origin.corrected_fields for each in fingerprints(origin)}
    facts = [(str(document), str(FORMER_KEY), literal(origin.record_id)) for origin in origins]
    facts += [(str(document), str(FINGERPRINT), literal(each)) for each in prints]
    facts += [(str(document), str(FORMER_SET), literal(name)) for name in sets]
    facts.append((str(document), str(REVISION), integer(removal.revision)))
    if removal.successor:
        facts.append((str(document), str(REPLACED_BY), str(removal.successor)))
    return facts


def revision_entry(ledger: NamedNode, revision: int, published: str) -> list[Fact]:
    """Documents point to a revision, whose time is set last: to harvesters, a long load must not look old."""
    subject = f"<{ledger.value}#{revision}>"
    return [(subject, str(PUBLISHED), literal(published))]


def replace_entry(editor: Editor, subject: NamedNode, facts: Iterable[Fact]) -> None:
    old, new = Ledger(editor.view).entry(subject), set(facts)
    editor.buffer.delete(old - new, editor.iris.ledger)
    editor.buffer.insert(new - old, editor.iris.ledger)


def times_of(view: GraphView, revisions: Iterable[int]) -> dict[int, str]:
    """When each of these revisions was published."""
    ledger = view.iris.ledger
    named = {NamedNode(f"{ledger.value}#{revision}"): revision for revision in revisions}
    return {
        named[row["revision"]]: row["time"].value
        for row in view.select("core/revision-times", revision=named, ledger=ledger)
    }
