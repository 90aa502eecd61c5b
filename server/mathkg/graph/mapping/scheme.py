"""The core triples of one MSC version."""

from collections.abc import Iterator, Mapping

from pyoxigraph import NamedNode

from mathkg.graph.iris import class_iri, scheme_iri
from mathkg.graph.ntriples import Fact, literal, name, tagged, typed
from mathkg.graph.snapshot import GraphView
from mathkg.model.entries import msc_source
from mathkg.model.msc import MscClass, parent_among


def scheme_facts(version: str, classes: Mapping[str, MscClass]) -> Iterator[Fact]:
    scheme, source = str(scheme_iri(version)), msc_source(version)
    yield scheme, name("rdf:type"), name("skos:ConceptScheme")
    yield scheme, name("skos:prefLabel"), tagged(f"Mathematics Subject Classification {version}", "en")
    yield scheme, name("mkg:mscVersion"), literal(version)
    yield scheme, name("dcterms:license"), f"<{source.licence}>"
    for code, msc_class in classes.items():
        node = str(class_iri(version, code))
        if parent := parent_among(code, classes):
            yield str(class_iri(version, parent)), name("skos:narrower"), node
        else:
            yield scheme, name("skos:hasTopConcept"), node
        yield from ((node, name(predicate), value) for predicate, value in _description(msc_class))


def _description(msc_class: MscClass) -> Iterator[tuple[str, str]]:
    yield "rdf:type", name("skos:Concept")
    yield "skos:inScheme", str(scheme_iri(msc_class.version))
    yield "skos:notation", typed(msc_class.code, name("mscvocab:MSCNotation"))
    yield "mkg:classCode", literal(msc_class.code)
    yield "skos:prefLabel", tagged(msc_class.wording, "en")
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
