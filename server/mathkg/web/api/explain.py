"""``/api/explain``: why the graph holds a triple."""

from dataclasses import asdict

from flask import Blueprint, Response, jsonify, request
from werkzeug.exceptions import BadRequest

from mathkg.http.context import settings_of, snapshot
from mathkg.http.negotiation import answer_if_unchanged
from mathkg.http.openapi import JSON, documented, in_query, reply
from mathkg.services.explain import Explanation, explain
from mathkg.services.settings import ExplainSettings

blueprint = Blueprint("explain", __name__)

TRIPLE = (
    in_query("subject", "An IRI or a prefixed name.", required=True, example="msc2020:11N05"),
    in_query("predicate", "An IRI or a prefixed name.", required=True, example="skos:broader"),
    in_query("object", "An IRI, a prefixed name or a literal.", required=True, example="msc2020:11Nxx"),
)


@blueprint.get("/api/explain")
@documented(
    "Data",
    *TRIPLE,
    reply(200, "The proof.", JSON, schema=dict),
    reply(404, "The graph does not hold it."),
)
def why() -> Response:
    """Why the graph holds a triple."""
    return jsonify(asdict(asked_explanation()))


def asked_explanation() -> Explanation:
    terms = [request.args.get(name) or request.args.get(name[0]) or "" for name in ("subject", "predicate", "object")]
    if not all(terms):
        raise BadRequest("Give the triple in the parameters subject, predicate and object (or s, p and o).")
    answer_if_unchanged()
    return explain(snapshot().local, terms[0], terms[1], terms[2], settings_of(ExplainSettings))
