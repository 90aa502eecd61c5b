"""Parameters that may come in the URL, in a form or in a JSON object."""

from typing import Any

from flask import request

from mathkg.model.errors import Place, UsageError

BODY = Place("the request's body")


def json_parameters(example: str) -> dict[str, Any]:
    """Empty unless JSON was posted."""
    if request.method != "POST" or not request.is_json:
        return {}
    try:
        body = request.get_json(silent=True)
    except RecursionError:
        body = None
    if not isinstance(body, dict):
        raise UsageError(f"the body must be a JSON object such as {example}")
    return body
