"""``/.well-known/sparql-examples``, in the convention of the SIB Swiss Institute of Bioinformatics."""

from collections.abc import Iterator

from flask import Blueprint, Response, render_template
from pyoxigraph import Literal, NamedNode, Triple

from mathkg.library.questions.question import Question
from mathkg.model.rdf.vocabulary import term
from mathkg.web.context import snapshot
from mathkg.web.links import public_root
from mathkg.web.negotiation import answer_if_unchanged
from mathkg.web.openapi import documented
from mathkg.web.pages import Presenter
from mathkg.web.questions.documentation import TAG, offered
from mathkg.web.representations import AS_GRAPH, HTML, chosen_media_type, rdf_response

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
