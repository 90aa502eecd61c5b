"""The requirements of ``ontology/shapes.ttl``, each compiled to one SPARQL query."""

from dataclasses import dataclass
from functools import cache
from pathlib import Path

from rdflib import RDF, RDFS, SH, Graph, Literal, URIRef
from rdflib.extras.shacl import parse_shacl_path
from rdflib.term import Node

from mathkg.model.assets import ONTOLOGY
from mathkg.model.errors import MathkgError
from mathkg.model.rdf.vocabulary import term

_WITHHELD_AS = URIRef(term("mkg:withheldAs").value)
_LEVELS = {SH.Violation: "obligatory", SH.Warning: "fundamental", SH.Info: "supplemental"}
_COMPILED = {RDF.type, RDFS.comment, SH.name, SH.targetClass, SH.path, SH.minCount, SH.severity, _WITHHELD_AS}


@dataclass(frozen=True)
class Requirement:
    name: str
    level: str
    query: str
    """Selects the documents that do not meet it."""
    withheld_as: frozenset[str]


@cache
def requirements(path: Path = ONTOLOGY / "shapes.ttl") -> list[Requirement]:
    graph = Graph().parse(path)
    shapes = {*graph.subjects(RDF.type, SH.PropertyShape), *graph.subjects(RDF.type, SH.NodeShape)}
    return [_compiled(graph, shape) for shape in sorted(shapes, key=str)]


def _compiled(graph: Graph, shape: Node) -> Requirement:
    if set(graph.predicates(shape)) - _COMPILED or graph.value(shape, SH.minCount) != Literal(1):
        raise MathkgError(f"the shape {shape} asks for more than sh:minCount 1 of a sh:path on a sh:targetClass")
    targets = " UNION ".join(f"{{ ?document a {each.n3()} }}" for each in graph.objects(shape, SH.targetClass))
    path = parse_shacl_path(graph, next(graph.objects(shape, SH.path))).n3()
    levels = (level for severity, level in _LEVELS.items() if (shape, SH.severity, severity) in graph)
    return Requirement(
        name=str(graph.value(shape, SH.name)),
        level=next(levels, _LEVELS[SH.Violation]),
        query=f"SELECT DISTINCT ?document WHERE {{ {targets} FILTER NOT EXISTS {{ ?document {path} ?value }} }}",
        withheld_as=frozenset(map(str, graph.objects(shape, _WITHHELD_AS))),
    )
