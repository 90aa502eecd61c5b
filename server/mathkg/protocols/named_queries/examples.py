"""``/.well-known/sparql-examples``, in the convention of the SIB Swiss Institute of Bioinformatics."""

from collections.abc import Iterator

from flask import Blueprint, Response, render_template
from pyoxigraph import Literal, NamedNode, Triple

from mathkg.http.context import snapshot
from mathkg.http.negotiation import answer_if_unchanged
from mathkg.http.openapi import documented
from mathkg.http.representations import AS_GRAPH, HTML, chosen_media_type, rdf_response
from mathkg.http.triple_tables import Presenter
from mathkg.http.urls import public_root
from mathkg.model.rdf.vocabulary import term
from mathkg.protocols.named_queries.documentation import TAG, offered
from mathkg.query.named.named_query import NamedQuery

blueprint = Blueprint("examples", __name__)

_SH = "http://www.w3.org/ns/shacl#"


@blueprint.get("/.well-known/sparql-examples")
@documented(TAG, *AS_GRAPH)
def examples() -> Response:
    """The queries on offer as RDF, each ready to run at /sparql."""
    media_type, named_queries = chosen_media_type(None), offered().usable().values()
    answer_if_unchanged(media_type, *(each.file.name + each.file.text for each in named_queries))
    triples = [triple for named_query in named_queries for triple in _described(named_query)]
    if media_type != HTML:
        return rdf_response(triples, media_type)
    sections = Presenter(triples, snapshot().iris).sections(triples).values()
    return Response(render_template("graph.html", title="Named queries", sections=sections, formats=[]))


def _described(named_query: NamedQuery) -> Iterator[Triple]:
    example = NamedNode(f"{public_root()}.well-known/sparql-examples#{named_query.file.name}")
    form = "select" if named_query.is_table else "construct"
    yield Triple(example, term("rdf:type"), NamedNode(_SH + "SPARQLExecutable"))
    yield Triple(example, term("rdf:type"), NamedNode(f"{_SH}SPARQL{form.title()}Executable"))
    yield Triple(example, term("rdfs:label"), Literal(named_query.file.name))
    yield Triple(example, term("rdfs:comment"), Literal(named_query.file.purpose, language="en"))
    yield Triple(example, NamedNode(_SH + form), Literal(named_query.example(snapshot().iris.base).text))
    yield Triple(example, term("schema:target"), NamedNode(public_root() + "sparql"))
