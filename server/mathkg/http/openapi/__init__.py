"""Documenting a view for ``/openapi.json``. Its docstring gives the summary and the description.

@blueprint.get("/api/things/<name>")
@documented(
    "Things",
    in_path("name", "The thing's name.", example="sieve"),
    in_query("page", "Which page.", int, minimum=1, default=1),
    reply(200, "The thing.", JSON, schema=object_of(name=str, sizes=[int])),
    reply(404, "There is no such thing."),
)
def thing(name: str) -> Response: ...
"""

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
