"""``/openapi.json``, made from the application's routes."""

import re
from collections.abc import Iterator

from flask import Blueprint, Flask, Response, current_app, jsonify
from werkzeug.routing import Rule

from mathkg.http.openapi.operation import Operation, documentation_of, documented
from mathkg.http.openapi.parts import JSON, KEY_SCHEME, in_path, reply
from mathkg.http.openapi.schemas import Json
from mathkg.http.urls import public_root
from mathkg.http.writing import KEY_HEADER
from mathkg.model.version import __version__

blueprint = Blueprint("openapi", __name__)

_VARIABLE = re.compile(r"<(?:(?P<converter>\w+)(?:\((?P<choices>[^)]*)\))?:)?_?(?P<name>\w+)>")


@blueprint.get("/openapi.json")
@documented("Operation", reply(200, "An OpenAPI 3.1 document.", JSON, schema=dict))
def description() -> Response:
    """This description of the API."""
    return jsonify(
        openapi="3.1.0",
        info={"title": "mathkg", "summary": "Mathematical literature as linked data", "version": __version__},
        servers=[{"url": public_root().rstrip("/")}],
        paths=paths_of(current_app),
        components={"securitySchemes": {KEY_SCHEME: {"type": "apiKey", "in": "header", "name": KEY_HEADER}}},
    )


def paths_of(app: Flask) -> Json:
    paths: Json = {}
    for rule in app.url_map.iter_rules():
        for path, operation in _operations(app, rule):
            for method in sorted(set(rule.methods or ()) - {"HEAD", "OPTIONS"}):
                template = _VARIABLE.sub(r"{\g<name>}", path)
                described = _with_variables(operation.as_json(method), path)
                name = "_".join(re.findall(r"[\w-]+|/$", method.lower() + template)).replace("/", "index")
                paths.setdefault(template, {})[method.lower()] = described | {"operationId": name}
    return paths


def _operations(app: Flask, rule: Rule) -> Iterator[tuple[str, Operation]]:
    documentation = documentation_of(app.view_functions[rule.endpoint])
    if isinstance(documentation, Operation):
        yield rule.rule, documentation
    elif documentation:
        yield from documentation().items()


def _with_variables(operation: Json, path: str) -> Json:
    stated = operation.get("parameters", [])
    variables = {each["name"]: each for each in stated if each["in"] == "path"}
    own = [variables.get(found["name"]) or _implied(found) for found in _VARIABLE.finditer(path)]
    return operation | {"parameters": own + [each for each in stated if each["in"] != "path"]}


def _implied(variable: re.Match[str]) -> Json:
    """What the route itself says of a path parameter."""
    choices = tuple(re.findall(r"[^\s,'\"]+", variable["choices"])) if variable["converter"] == "any" else None
    kind = choices or (int if variable["converter"] == "int" else str)
    return in_path(variable["name"], f"The {variable['name'].replace('_', ' ')}.", kind).content
