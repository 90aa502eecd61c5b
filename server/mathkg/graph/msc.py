"""The MSC in the graph: which versions and classes it has, and their labels."""

from pyoxigraph import Literal, NamedNode

from mathkg.model.msc.classes import VERSIONS
from mathkg.model.rdf.iris import class_iri
from mathkg.model.rdf.vocabulary import term
from mathkg.store.snapshot import GraphView

PREF_LABEL = term("skos:prefLabel")


def has_class(view: GraphView, version: str, code: str) -> bool:
    return any(view.store.quads_for_pattern(class_iri(version, code), None, None, view.iris.scheme_graph(version)))


def label_clash(view: GraphView, node: NamedNode, label: Literal, graph: NamedNode) -> str | None:
    """Why ``graph`` cannot give the class this preferred label: SKOS allows one in each language."""
    for quad in view.store.quads_for_pattern(node, PREF_LABEL, None):
        held, holder = quad.object, quad.graph_name
        is_rival = isinstance(held, Literal) and held.language == label.language and held != label
        if is_rival and isinstance(holder, NamedNode) and holder != graph:
            code, where = node.value.rpartition("/")[2], holder.value.removeprefix(view.iris.base)
            return f"{code} already has a label in {label.language}, from {where}; remove that source first"
    return None


def msc_versions(view: GraphView) -> list[str]:
    return [row["version"].value for row in view.select("describe/schemes") if row["version"].value in VERSIONS]
