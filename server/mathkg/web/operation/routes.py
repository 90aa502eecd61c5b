"""What a monitor asks."""

from flask import Blueprint, Response, jsonify

from mathkg.http.context import snapshot
from mathkg.http.openapi import JSON, documented, object_of, reply
from mathkg.model.errors import StoreError
from mathkg.web.operation.metrics import exposition

blueprint = Blueprint("operation", __name__)


@blueprint.get("/healthz")
@documented(
    "Operation",
    reply(200, "The store can be read.", JSON, schema=object_of(status=str, revision=int, documents=int)),
    reply(503, "The store cannot be read."),
)
def health() -> Response:
    """Whether the server can answer."""
    manifest = snapshot().manifest
    return jsonify(status="ok", revision=manifest.revision, documents=manifest.documents)


@blueprint.get("/metrics")
@documented("Operation", reply(200, "Prometheus's text format.", "text/plain"))
def metrics() -> Response:
    """Counts and timings, summed over all server processes."""
    try:
        manifest = snapshot().manifest
    except StoreError:  # Just when the other figures are wanted most.
        manifest = None
    return Response(exposition(manifest), content_type="text/plain; version=0.0.4; charset=utf-8")


@blueprint.after_request
def _forbid_caching(response: Response) -> Response:
    response.headers["Cache-Control"] = "no-store"
    return response
