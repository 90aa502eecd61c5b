"""``/api/explain``: why the graph holds a triple."""

from dataclasses import asdict

from flask import Blueprint, Response, jsonify, request
from werkzeug.exceptions import BadRequest

from mathkg.library.explain import explain
from mathkg.web.context import service, snapshot
from mathkg.web.negotiation import answer_if_unchanged

blueprint = Blueprint("explain", __name__)


@blueprint.get("/api/explain")
def why() -> Response:
    terms = [request.args.get(name) or request.args.get(name[0]) or "" for name in ("subject", "predicate", "object")]
    if not all(terms):
        raise BadRequest("Give the triple in the parameters subject, predicate and object (or s, p and o).")
    answer_if_unchanged()
    return jsonify(asdict(explain(snapshot(), terms[0], terms[1], terms[2], service().settings.explain)))
