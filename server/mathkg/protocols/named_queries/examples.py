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
from mathkg.query.named.named_query import Question

blueprint = Blueprint("examples", __name__)

_SH = "http://www.w3.org/ns/shacl#"


@blueprint.get("/.well-known/sparql-examples")
@documented(TAG, *AS_GRAPH)
def examples() -> Response:
    """The queries on offer as RDF, each ready to run at /sparql."""
    media_type, questions = chosen_media_type(None), offered().questions().values()
    answer_if_unchanged(media_type, *(each.file.name + each.file.text for each in questions))
    triples = [triple for question in questions for triple in _described(question)]
    if media_type != HTML:
        return rdf_response(triples, media_type)
    sections = Presenter(triples, snapshot().iris).sections(triples).values()
    return Response(render_template("graph.html", title="Example queries", sections=sections, formats=[]))


def _described(question: Question) -> Iterator[Triple]:
    example = NamedNode(f"{public_root()}.well-known/sparql-examples#{question.file.name}")
    form = "select" if question.is_table else "construct"
    yield Triple(example, term("rdf:type"), NamedNode(_SH + "SPARQLExecutable"))
    yield Triple(example, term("rdf:type"), NamedNode(f"{_SH}SPARQL{form.title()}Executable"))
    yield Triple(example, term("rdfs:label"), Literal(question.file.name))
    yield Triple(example, term("rdfs:comment"), Literal(question.file.purpose, language="en"))
    yield Triple(example, NamedNode(_SH + form), Literal(question.example(snapshot().iris.base).text))
    yield Triple(example, term("schema:target"), NamedNode(public_root() + "sparql"))
