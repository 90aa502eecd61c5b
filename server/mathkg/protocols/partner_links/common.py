"""What the routes of the Links API share."""

from collections.abc import Callable
from typing import Any, TypeVar

import orjson
from flask import Blueprint, Response, request
from werkzeug.exceptions import BadRequest

from mathkg.http.errors import answer_error, shape_errors
from mathkg.http.openapi import in_query
from mathkg.model.errors import StoreBusyError, StoreError
from mathkg.protocols.partner_links.changes import LinkName, RefusedError

View = TypeVar("View", bound=Callable[..., Response])

TAG = "zbMATH Links API"
LINK_NAME = (
    in_query("DE number", "A DE number, a Zbl code or the document's number.", required=True, example="0171.38503"),
    in_query("external id", "The partner's id of its item.", required=True, example="5"),
    in_query("partner", "The partner's name.", required=True, example="DLMF"),
)

blueprint = Blueprint("links_api", __name__, url_prefix="/links_api")


def route(method: str, path: str) -> Callable[[View], View]:
    """Answers with and without the final slash."""
    return blueprint.route(path, methods=[method], strict_slashes=False)


def answer(content: Any, status: int = 200) -> Response:
    return Response(orjson.dumps(content), status, mimetype="application/json")


def optional(name: str) -> str | None:
    return request.args.get(name, "").strip() or None


def required(name: str) -> str:
    if not (value := optional(name)):
        raise BadRequest(f"The parameter '{name}' is required.")
    return value


def link_name() -> LinkName:
    return LinkName(required("DE number"), required("external id"), required("partner"))


@blueprint.errorhandler(RefusedError)
def _refusal(error: RefusedError) -> Response:
    return answer({"status": 422, "message": error.reasons}, 422)


@blueprint.errorhandler(StoreError)
def _storage_failure(error: StoreError) -> Response:
    """zbMATH's clients know a write that could not be stored as 409."""
    response = answer_error(error)
    if request.method in ("GET", "HEAD") or isinstance(error, StoreBusyError):
        return response
    return _report(409, "Conflict", orjson.loads(response.data)["message"])


def _report(status: int, title: str, detail: str) -> Response:
    return answer({"message": detail} if status in (400, 401, 501) else {"status": status, "message": detail}, status)


shape_errors(blueprint, _report)
