"""The collections of one MSC version: a facet's classes across all sections."""

from collections import defaultdict
from collections.abc import Collection, Iterator

from mathkg.model.msc.facets import facet, facet_ending
from mathkg.model.rdf.iris import class_iri, scheme_iri
from mathkg.model.rdf.ntriples import Fact, literal, name, tagged


def collection_node(version: str, ending: str) -> str:
    return str(class_iri(version, facet(ending).name))


def collection_facts(version: str, codes: Collection[str]) -> Iterator[Fact]:
    members = defaultdict(list)
    for code in codes:
        if ending := facet_ending(code):
            members[ending].append(str(class_iri(version, code)))
    for ending, nodes in members.items():
        node = collection_node(version, ending)
        yield node, name("rdf:type"), name("skos:Collection")
        yield node, name("rdfs:isDefinedBy"), str(scheme_iri(version))
        yield node, name("skos:prefLabel"), tagged(facet(ending).label, "en")
        yield from ((node, name("skos:member"), member) for member in nodes)
        if section := facet(ending).requires:
            yield from _policy(version, ending, section, codes)


def _policy(version: str, ending: str, section: str, codes: Collection[str]) -> Iterator[Fact]:
    node = collection_node(version, ending)
    note = f"A work with a {ending} code also takes at least one class from Section {section[:2]}."
    yield node, name("skos:note"), tagged(note, "en")
    if section in codes:
        yield node, name("skos:member"), str(class_iri(version, section))
        yield node, name("mkg:requiresClassUnder"), str(class_iri(version, section))
    else:
        yield node, name("mkg:unresolvedCode"), literal(section)
