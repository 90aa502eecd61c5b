"""The routes, and which graph a request means."""

import secrets
from itertools import islice
from urllib.parse import urlencode

from flask import Blueprint, Response, request
from pyoxigraph import NamedNode
from werkzeug.exceptions import BadRequest, Forbidden

from mathkg.http.context import snapshot
from mathkg.http.negotiation import answer_if_unchanged, negotiate
from mathkg.http.openapi import NEEDS_KEY, body, documented, in_query, reply
from mathkg.http.parameters import BODY
from mathkg.http.representations import rdf_response
from mathkg.http.waiting import waiting_for
from mathkg.http.writing import require_key, writer
from mathkg.model.rdf.iris import Iris
from mathkg.protocols.graph_store import graphs
from mathkg.protocols.graph_store.bodies import received, unpacked_if_need_be
from mathkg.protocols.graph_store.graphs import Overlay
from mathkg.services.dumps.dump import Dump, cached_dump
from mathkg.writers.rdf import BY_MEDIA_TYPE, GRAPH_SYNTAXES

blueprint = Blueprint("graph_store", __name__)

_OFFERS = tuple(media_type for syntax in GRAPH_SYNTAXES for media_type in syntax.media_types)
_TRIPLES_IN_MEMORY = 2000
_SOURCE_OF_UNNAMED = "graph-store"
_GRAPH = in_query("graph", "The graph's IRI. Only overlays, {base}graph/rdf/SOURCE/NAME, can be changed.", format="iri")
_WRITE = (
    NEEDS_KEY,
    _GRAPH,
    body(*_OFFERS),
    reply(200, "Changed, with notices.", "text/plain"),
    reply(201, "Created.", "text/plain"),
    reply(204, "Changed."),
)


@blueprint.get("/graph-store")
@documented(
    "Graph Store",
    _GRAPH,
    in_query("default", "Without a value: the default graph, in place of `graph`."),
    reply(200, "The graph.", *_OFFERS),
)
def read() -> Response:
    """Read a graph."""
    view, graph = snapshot(), _graph()
    if graph:
        graphs.require_graph(view, graph)
    syntax = BY_MEDIA_TYPE[media_type := negotiate(_OFFERS)]
    answer_if_unchanged(media_type)
    if not graph:
        with waiting_for(f"{(dump := Dump(syntax)).file_name}.sha256"):
            return unpacked_if_need_be(cached_dump(view, dump).path, media_type)
    if len(triples := list(islice(graphs.triples_in(view, graph), _TRIPLES_IN_MEMORY))) < _TRIPLES_IN_MEMORY:
        return rdf_response(triples, media_type)
    with waiting_for(graphs.graph_file_name(graph, syntax)):
        return unpacked_if_need_be(graphs.graph_file(view, graph, syntax), media_type)


@blueprint.put("/graph-store")
@documented("Graph Store", *_WRITE)
def replace() -> Response:
    """Create or replace an overlay."""
    require_key()
    return _store(_overlay(), merge=False)


@blueprint.post("/graph-store")
@documented("Graph Store", *_WRITE)
def merge() -> Response:
    """Add to an overlay, or without `graph` create one."""
    require_key()
    return _store(_overlay() if request.args else Overlay(_SOURCE_OF_UNNAMED, secrets.token_hex(8)), merge=True)


@blueprint.delete("/graph-store")
@documented("Graph Store", NEEDS_KEY, _GRAPH, reply(204, "Deleted."))
def delete() -> Response:
    """Delete an overlay."""
    require_key()
    if graph := _graph():
        graphs.require_graph(writer().repository.current(), graph)
    graphs.delete_overlay(writer(), _overlay())
    return Response(status=204)


def _store(overlay: Overlay, *, merge: bool) -> Response:
    graph = overlay.graph(_iris())
    with received(graph) as (triples, read_notices):
        is_new, notices = graphs.store_overlay(writer(), overlay, BODY, triples, merge=merge)
    text = "".join(f"{notice.text}\n" for notice in (*read_notices, *notices))
    response = Response(text, 201 if is_new else 200 if text else 204, mimetype="text/plain")
    if is_new:
        response.headers["Location"] = "?" + urlencode({"graph": graph.value}) if request.args else graph.value
    return response


def _iris() -> Iris:
    return writer().repository.current().iris


def _graph() -> NamedNode | None:
    """None for the default graph."""
    names = request.args.getlist("graph")
    if len(names) + ("default" in request.args) != 1:
        raise BadRequest("Name one graph: ?graph= and its IRI, percent-encoded, or ?default.")
    try:
        return NamedNode(names[0]) if names else None
    except ValueError as error:
        raise BadRequest(f"The parameter graph must be an absolute IRI; got {names[0]!r} ({error}).") from None


def _overlay() -> Overlay:
    graph, iris = _graph(), _iris()
    overlays = iris.graph("rdf", "").value
    if not graph or (graph.value.startswith(iris.base) and not graph.value.startswith(overlays)):
        raise Forbidden(f"Only overlays can be changed, and their IRIs are {overlays}SOURCE/NAME.")
    if (meant := (overlay := Overlay.nearest(graph, iris)).graph(iris)) != graph:
        raise Forbidden(f"An overlay is named by its source and a plain name. Use {meant.value}")
    return overlay
