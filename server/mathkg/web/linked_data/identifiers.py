"""``/id/{type}/{value}``: from any identifier to what it names."""

from urllib.parse import unquote, urlencode

from flask import Blueprint, Response, jsonify, render_template, request
from pyoxigraph import NamedNode

from mathkg.graph.resolve import resolve
from mathkg.http.addresses import description_path, path_of
from mathkg.http.context import snapshot
from mathkg.http.negotiation import vary_on
from mathkg.http.openapi import JSON, documented, in_path, in_query, reply
from mathkg.http.triple_tables import Presenter
from mathkg.http.urls import local, sent_path
from mathkg.model.identifiers import TYPES

blueprint = Blueprint("identifiers", __name__)


@blueprint.get("/id/<type_name>/<path:_value>")
@documented(
    "Linked Data",
    in_path("type_name", f"One of {', '.join(TYPES)} and author.", example="doi"),
    in_path("value", "In any usual spelling.", example="10.4007/annals.2015.181.1.7"),
    in_query("format", "Passed on to the resource."),
    reply(300, "Several things have it.", "text/uri-list", JSON, "text/html"),
    reply(303, "Location names the resource.", "text/plain"),
    reply(404, "Nothing has it."),
)
def by_identifier(type_name: str, _value: str) -> Response:
    """Go from an identifier to what it names."""
    found = resolve(snapshot(), type_name, unquote(sent_path().split("/", 2)[-1]))
    response = _choices(found) if len(found) > 1 else _see_other(found[0])
    response.cache_control.no_cache = True  # A load can change the answer.
    return response


def _see_other(resource: NamedNode) -> Response:
    query = "?" + urlencode({"format": name}) if (name := request.args.get("format")) else ""
    return Response(f"{resource.value}\n", 303, {"Location": _href(resource) + query}, mimetype="text/plain")


def _choices(found: list[NamedNode]) -> Response:
    """Never 406: the client has asked for the format of the resource, not for that of this list."""
    vary_on("Accept")
    view = snapshot()
    presenter = Presenter(list(view.construct("describe/labels", resource=found)), view.iris)
    choices = [{"iri": each.value, "href": _href(each), "label": presenter.item(each).text} for each in found]
    match request.accept_mimetypes.best_match(("text/uri-list", "application/json", "text/html")):
        case "text/html":
            response = Response(render_template("choices.html", title="Several matches", choices=choices))
        case "application/json":
            response = jsonify(choices=choices)
        case _:
            response = Response("".join(f"{each.value}\r\n" for each in found), mimetype="text/uri-list")
    response.status_code = 300
    return response


def _href(resource: NamedNode) -> str:
    return local(path_of(resource.value, snapshot().iris) or description_path(resource.value))
