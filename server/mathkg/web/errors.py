"""The one error handler: every failure becomes a status and a sentence, as plain text, JSON or HTML."""

from flask import Response, current_app, json, render_template, request
from werkzeug.exceptions import HTTPException
from werkzeug.http import HTTP_STATUS_CODES

from mathkg.model.errors import LimitError, MathkgError, NotFoundError, StoreBusyError, StoreError

_STATUSES = {NotFoundError: 404, LimitError: 422, StoreBusyError: 503}
"""The rest of the family blames the request: 400."""
_SUFFIXES_OF_JSON = ("/json", "+json")


def answer_error(error: Exception) -> Response:
    status, detail = _diagnosis(error)
    response = _report(status, HTTP_STATUS_CODES.get(status, "Error"), detail)
    if isinstance(error, HTTPException):  # Such as Allow, Retry-After and Content-Range.
        response.headers.extend(header for header in error.get_headers() if header[0] != "Content-Type")
    response.vary.add("Accept")
    return response


def _diagnosis(error: Exception) -> tuple[int, str]:
    if isinstance(error, HTTPException):
        return error.code or 500, error.description or error.name
    if isinstance(error, StoreError) and not isinstance(error, StoreBusyError):
        current_app.logger.error("%s", error)  # It names the operator's files, which are not the public's business.
        return 503, "The store cannot be read. The server's log says why."
    if isinstance(error, MathkgError):
        return next((status for kind, status in _STATUSES.items() if isinstance(error, kind)), 400), str(error)
    current_app.logger.error("%s %r failed", request.method, request.path, exc_info=error)
    return 500, "The server failed to answer. Its log says why."


def _report(status: int, title: str, detail: str) -> Response:
    """Follows the client's first choice, and never refuses: a 406 would hide the cause."""
    wanted = max(request.accept_mimetypes, key=lambda choice: choice[1], default=("", 0))[0].partition(";")[0]
    if wanted in ("text/html", "application/xhtml+xml"):
        return Response(render_template("error.html", title=title, detail=detail), status)
    if wanted.endswith(_SUFFIXES_OF_JSON):
        problem = {"status": status, "title": title, "detail": detail}
        return Response(json.dumps(problem), status, mimetype="application/problem+json")
    return Response(f"{status} {title}: {detail}\n", status, mimetype="text/plain")
