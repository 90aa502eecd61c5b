"""What can be said of an operation. ``kind`` and ``schema`` take whatever ``schema_of`` does."""

from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Literal

from mathkg.http.openapi.schemas import Json, schema_of

JSON = "application/json"
FORM = "application/x-www-form-urlencoded"
KEY_SCHEME = "apiKey"


@dataclass(frozen=True)
class Part:
    section: Literal["parameters", "requestBody", "responses", "security"]
    content: Json
    methods: tuple[str, ...] = ()
    """Those of the view's methods that it holds for; none for all."""


NEEDS_KEY = Part("security", {KEY_SCHEME: []})


def _parameter(
    place: str, name: str, purpose: str, kind: Any = str, *, required: bool = False, example: Any = None, **rules: Any
) -> Part:
    """``rules`` are more keywords of JSON Schema, such as ``default``, ``minimum`` and ``pattern``."""
    content = {"name": name, "in": place, "description": purpose, "required": required}
    return Part("parameters", content | {"schema": schema_of(kind) | rules} | _example(example))


in_query = partial(_parameter, "query")
in_header = partial(_parameter, "header")
in_path = partial(_parameter, "path", required=True)


def body(*media_types: str, schema: Any = None, example: Any = None, required: bool = True) -> Part:
    """Give several for media types that differ in schema. A route's GET has none."""
    content = {"required": required, "content": _content(media_types, schema, example)}
    return Part("requestBody", content, ("POST", "PUT", "PATCH", "DELETE"))


def reply(status: int | str, meaning: str, *media_types: str, schema: Any = None, example: Any = None) -> Part:
    """Several may share a status. An error without media types has those of ``4XX``, which may be given too."""
    content = {"content": _content(media_types, schema, example)} if media_types else {}
    return Part("responses", {str(status): {"description": meaning} | content})


def only(method: str, part: Part) -> Part:
    return replace(part, methods=(method,))


def _content(media_types: tuple[str, ...], schema: Any, example: Any) -> Json:
    return dict.fromkeys(media_types, ({} if schema is None else {"schema": schema_of(schema)}) | _example(example))


def _example(example: Any) -> Json:
    return {} if example is None else {"example": example}
