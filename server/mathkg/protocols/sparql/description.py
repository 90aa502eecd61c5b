"""What the endpoint says of itself when it is asked nothing."""

from collections.abc import Iterator

from flask import Response
from pyoxigraph import BlankNode, NamedNode, Triple

from mathkg.http.context import settings_of, snapshot
from mathkg.http.negotiation import answer_if_unchanged
from mathkg.http.representations import HTML, chosen_media_type, rdf_response
from mathkg.http.urls import local, public_root
from mathkg.model.rdf.vocabulary import term
from mathkg.query.settings import SparqlSettings
from mathkg.query.sparql.formats import TABLE_FORMATS
from mathkg.writers.rdf import SYNTAXES

_SD = "http://www.w3.org/ns/sparql-service-description#"


def describe_service() -> Response:
    media_type, federates = chosen_media_type(None), bool(settings_of(SparqlSettings).limits.service_host)
    answer_if_unchanged(media_type, str(federates))
    if media_type == HTML:
        return Response(status=303, headers={"Location": local("query")})
    return rdf_response(_description(federates), media_type)


def _description(federates: bool) -> Iterator[Triple]:
    endpoint, dataset, graph = NamedNode(public_root() + "sparql"), BlankNode("dataset"), snapshot().iris.dataset
    yield Triple(endpoint, term("rdf:type"), _sd("Service"))
    yield Triple(endpoint, _sd("endpoint"), endpoint)
    yield Triple(endpoint, _sd("supportedLanguage"), _sd("SPARQL11Query"))
    for iri in [each.iri for each in TABLE_FORMATS.values()] + [each.format.iri for each in SYNTAXES]:
        yield Triple(endpoint, _sd("resultFormat"), NamedNode(iri))
    if federates:
        yield Triple(endpoint, _sd("feature"), _sd("BasicFederatedQuery"))
    yield Triple(endpoint, _sd("defaultDataset"), dataset)
    yield Triple(dataset, term("rdf:type"), _sd("Dataset"))
    yield Triple(dataset, _sd("defaultGraph"), graph)
    yield Triple(graph, term("rdf:type"), _sd("Graph"))
    yield Triple(graph, term("rdfs:seeAlso"), NamedNode(snapshot().iris.base + ".well-known/void"))


def _sd(name: str) -> NamedNode:
    return NamedNode(_SD + name)
