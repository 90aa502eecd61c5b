"""The core triples of one MSC version."""

from collections.abc import Iterator, Mapping

from pyoxigraph import NamedNode

from mathkg.graph.mapping.collections import collection_facts
from mathkg.graph.mapping.cross_references import CrossReferences
from mathkg.graph.mapping.labels import label_facts
from mathkg.model.entries import msc_source
from mathkg.model.msc.classes import MscClass, parent_among
from mathkg.model.msc.wording import parse_wording
from mathkg.model.rdf.iris import class_iri, scheme_iri
from mathkg.model.rdf.ntriples import Fact, literal, name, tagged, typed
from mathkg.store.snapshot import GraphView


def scheme_facts(version: str, classes: Mapping[str, MscClass]) -> Iterator[Fact]:
    scheme, source = str(scheme_iri(version)), msc_source(version)
    yield scheme, name("rdf:type"), name("skos:ConceptScheme")
    yield scheme, name("skos:prefLabel"), tagged(f"Mathematics Subject Classification {version}", "en")
    yield scheme, name("mkg:mscVersion"), literal(version)
    yield scheme, name("dcterms:license"), f"<{source.licence}>"
    yield from collection_facts(version, classes)
    yield from _class_facts(version, classes)


def _class_facts(version: str, classes: Mapping[str, MscClass]) -> Iterator[Fact]:
    scheme, references = str(scheme_iri(version)), CrossReferences(version, classes)
    for code, msc_class in classes.items():
        node = str(class_iri(version, code))
        if parent := parent_among(code, classes):
            yield str(class_iri(version, parent)), name("skos:narrower"), node
        else:
            yield scheme, name("skos:hasTopConcept"), node
        yield from ((node, name(predicate), value) for predicate, value in _description(msc_class))
        wording = parse_wording(msc_class.wording, code)
        yield from label_facts(node, wording.label, "en")
        yield from references.facts(code, wording)


def _description(msc_class: MscClass) -> Iterator[tuple[str, str]]:
    yield "rdf:type", name("skos:Concept")
    yield "skos:inScheme", str(scheme_iri(msc_class.version))
    yield "skos:notation", typed(msc_class.code, name("mscvocab:MSCNotation"))
    yield "mkg:classCode", literal(msc_class.code)
    yield "mkg:wording", literal(msc_class.wording)
    if msc_class.title:
        yield "mkg:classTitle", literal(msc_class.title)


def read_scheme(view: GraphView, version: str) -> dict[str, MscClass]:
    graph: NamedNode = view.iris.scheme_graph(version)
    return {
        row["code"].value: MscClass(
            version, row["code"].value, row["wording"].value, row["title"].value if row["title"] else None
        )
        for row in view.select("core/scheme-classes", graph=graph)
    }
