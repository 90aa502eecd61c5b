"""The links and notes in the wording of a class."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from functools import cached_property

from mathkg.graph.mapping.collections import collection_node
from mathkg.model.msc.classes import is_top
from mathkg.model.msc.facets import facet_ending
from mathkg.model.msc.wording import Link, Note, Wording
from mathkg.model.rdf.iris import class_iri
from mathkg.model.rdf.ntriples import Fact, literal, name, tagged
from mathkg.model.tex import to_unicode

_PLAIN_LINKS = {"also": "mscvocab:seeAlso", "mainly": "mscvocab:seeMainly"}
_NOTE_TYPES = {
    "must": "mscvocab:MustUseScopeNote",
    "should": "mscvocab:UseScopeNote",
    "not": "mscvocab:NotUseScopeNote",
    "other": "mscvocab:ScopeNote",
}


@dataclass(frozen=True)
class CrossReferences:
    """Links lead only to ``codes``, the classes that the version has in the store."""

    version: str
    codes: Collection[str]

    def facts(self, code: str, wording: Wording) -> Iterator[Fact]:
        for link in wording.links:
            for target in link.target.codes(self.codes):
                yield from self._link(code, link, target)
        for position, note in enumerate(wording.notes, 1):
            yield from self._note(code, note, position)

    def _link(self, code: str, link: Link, target: str) -> Iterator[Fact]:
        if link.scope is None:
            yield self._pointer(self._node(code), _PLAIN_LINKS[link.kind], target)
            return
        node = self._node(f"{code}to{target}-seeFor")
        yield self._node(code), name("mscvocab:seeFor"), node
        yield node, name("rdf:type"), name("mscvocab:SeeForLink")
        yield node, name("mscvocab:scope"), tagged(to_unicode(link.scope), "en")
        yield self._pointer(node, "mscvocab:forTarget", target)

    def _note(self, code: str, note: Note, position: int) -> Iterator[Fact]:
        owner, text = self._node(code), tagged(to_unicode(note.text), "en")
        node = f"<{class_iri(self.version, code).value}#note{position}>"
        yield owner, name("skos:scopeNote"), text
        yield owner, name("mkg:usageNote"), node
        yield node, name("rdf:type"), name(_NOTE_TYPES[note.kind])
        yield node, name("rdf:value"), text
        targets = [target for mention in note.mentions for target in mention.codes(self.codes)]
        yield from (self._pointer(node, "mkg:mentions", target) for target in targets)
        yield from (self._facet_pointer(node, ending) for ending in note.facets)
        if note.kind == "must" and len(targets) == 1 and is_top(targets[0]):
            yield self._pointer(owner, "mkg:requiresClassUnder", targets[0])

    def _pointer(self, node: str, predicate: str, target: str) -> Fact:
        if target in self.codes:
            return node, name(predicate), self._node(target)
        return node, name("mkg:unresolvedCode"), literal(target)

    def _facet_pointer(self, node: str, ending: str) -> Fact:
        if ending in self._endings:
            return node, name("mkg:mentions"), collection_node(self.version, ending)
        return node, name("mkg:unresolvedCode"), literal(ending)

    @cached_property
    def _endings(self) -> set[str | None]:
        return set(map(facet_ending, self.codes))

    def _node(self, local_name: str) -> str:
        return str(class_iri(self.version, local_name))
