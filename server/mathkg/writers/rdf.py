"""The RDF formats that mathkg writes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import IO

import pyoxigraph
from pyoxigraph import Literal, NamedNode, Quad, RdfFormat, Triple


@dataclass(frozen=True)
class RdfSyntax:
    name: str
    suffix: str
    """Without the dot. It also names the format on the command line."""
    media_types: tuple[str, ...]
    """The registered one, then its aliases."""
    format: RdfFormat

    @property
    def media_type(self) -> str:
        return self.media_types[0]


TURTLE = RdfSyntax("Turtle", "ttl", ("text/turtle", "application/x-turtle", "application/turtle"), RdfFormat.TURTLE)
RDF_XML = RdfSyntax("RDF/XML", "rdf", ("application/rdf+xml", "application/xml"), RdfFormat.RDF_XML)
JSON_LD = RdfSyntax("JSON-LD", "jsonld", ("application/ld+json", "application/json"), RdfFormat.JSON_LD)
N_TRIPLES = RdfSyntax("N-Triples", "nt", ("application/n-triples", "text/plain"), RdfFormat.N_TRIPLES)
N_QUADS = RdfSyntax("N-Quads", "nq", ("application/n-quads", "text/x-nquads"), RdfFormat.N_QUADS)
TRIG = RdfSyntax("TriG", "trig", ("application/trig", "application/x-trig"), RdfFormat.TRIG)

GRAPH_SYNTAXES = (TURTLE, RDF_XML, JSON_LD, N_TRIPLES)
"""Those that one graph is offered in, the preferred one first."""
SYNTAXES = (*GRAPH_SYNTAXES, N_QUADS, TRIG)
BY_SUFFIX = {syntax.suffix: syntax for syntax in SYNTAXES}
BY_MEDIA_TYPE = {media_type: syntax for syntax in SYNTAXES for media_type in syntax.media_types}


def serialise(triples: Iterable[Triple], syntax: RdfSyntax, prefixes: dict[str, str]) -> bytes:
    """A graph that fits in memory, declaring only those of ``prefixes`` that it uses."""
    triples = list(triples)
    return pyoxigraph.serialize(triples, format=syntax.format, prefixes=used_prefixes(triples, prefixes)) or b""


def write(
    statements: Iterable[Triple] | Iterable[Quad], output: IO[bytes], syntax: RdfSyntax, prefixes: dict[str, str]
) -> None:
    """A graph of any size. It is read once, so all of ``prefixes`` are declared."""
    pyoxigraph.serialize(statements, output, syntax.format, prefixes=prefixes)


def used_prefixes(triples: Iterable[Triple], prefixes: dict[str, str]) -> dict[str, str]:
    iris = {iri for triple in triples for iri in _written_iris(triple)}
    return {prefix: start for prefix, start in prefixes.items() if any(iri.startswith(start) for iri in iris)}


def _written_iris(node: object) -> Iterator[str]:
    if isinstance(node, NamedNode):
        yield node.value
    elif isinstance(node, Literal) and not str(node).endswith('"') and not node.language:
        yield node.datatype.value
    elif isinstance(node, Triple):
        for part in node:
            yield from _written_iris(part)
