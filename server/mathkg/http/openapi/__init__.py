"""The OpenAPI description of the routes. A view's docstring gives its summary and description."""

from mathkg.http.openapi.operation import Operation, documented, documented_by
from mathkg.http.openapi.parts import FORM, JSON, NEEDS_KEY, Part, body, in_header, in_path, in_query, only, reply
from mathkg.http.openapi.schemas import object_of, schema_of

__all__ = [
    "FORM",
    "JSON",
    "NEEDS_KEY",
    "Operation",
    "Part",
    "body",
    "documented",
    "documented_by",
    "in_header",
    "in_path",
    "in_query",
    "object_of",
    "only",
    "reply",
    "schema_of",
]
