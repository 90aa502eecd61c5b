"""``/api``: the OpenAPI document as a page, with a form for each operation."""

import json
import re
from urllib.parse import quote, urlencode

from flask import Response, current_app, render_template, request

from mathkg.http.openapi import FORM, documented, in_path, reply
from mathkg.http.openapi.document import paths_of
from mathkg.http.openapi.schemas import Json
from mathkg.http.urls import local
from mathkg.http.writing import KEY_HEADER
from mathkg.model.errors import NotFoundError
from mathkg.web.site.blueprint import site


@site.get("/api")
@documented("Pages", reply(200, "Every operation, with a form to try it.", "text/html"))
def api_reference() -> str:
    """The API reference."""
    groups: dict[str, list[Json]] = {}
    for path, methods in paths_of(current_app).items():
        for method, operation in methods.items():
            shown = {"path": path, "method": method.upper(), "bodies": _example_bodies(operation)}
            groups.setdefault(operation["tags"][0], []).append(operation | shown)
    return render_template("reference.html", title="API reference", groups=groups, key_header=KEY_HEADER)


@site.get("/api/try/<operation>")
@documented(
    "Pages",
    in_path("operation", "The operationId of a GET operation.", example="get_sparql"),
    reply(303, "The operation's address."),
    reply(404, "There is no such operation."),
)
def try_operation(operation: str) -> Response:
    """Lead a form of the API reference to its operation.

    Without a script, a form can neither fill in a path nor leave out its empty fields.
    """
    paths = {each["get"]["operationId"]: path for path, each in paths_of(current_app).items() if "get" in each}
    if not (path := paths.get(operation)):
        raise NotFoundError(f"there is no GET operation {operation!r:.200}")
    given = {name: value for name, value in request.args.items() if value}
    path = re.sub(r"\{(\w+)\}", lambda variable: quote(given.pop(variable[1], "")), path)
    return Response(status=303, headers={"Location": local(f"{path[1:]}?{urlencode(given)}".removesuffix("?"))})


def _example_bodies(operation: Json) -> dict[str, str]:
    """By media type. Those that have an example come first."""
    content = operation.get("requestBody", {}).get("content", {})
    bodies = {media_type: _as_text(media_type, each.get("example", "")) for media_type, each in content.items()}
    return dict(sorted(bodies.items(), key=lambda each: not each[1]))


def _as_text(media_type: str, example: Json | str) -> str:
    if isinstance(example, str):
        return example
    return urlencode(example, doseq=True) if media_type == FORM else json.dumps(example, indent=2, ensure_ascii=False)
