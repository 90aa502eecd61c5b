"""The documentation of one view, and how it is attached."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from inspect import getdoc
from typing import Any, TypeVar

from mathkg.http.openapi.parts import Part, reply
from mathkg.http.openapi.schemas import Json, object_of

View = TypeVar("View", bound=Callable[..., Any])

_FAILURE = "The request failed, and the body says why."
_PROBLEM = object_of(status=int, title=str, detail=str)
_ERRORS = (
    reply("4XX", _FAILURE, "application/problem+json", schema=_PROBLEM),
    reply("4XX", _FAILURE, "text/plain", "text/html"),
)


@dataclass(frozen=True)
class Operation:
    tag: str
    text: str
    """The summary, then after an empty line the description."""
    parts: tuple[Part, ...]

    def as_json(self, method: str) -> Json:
        summary, _, description = self.text.partition("\n\n")
        given = {
            "tags": [self.tag],
            "summary": " ".join(summary.split()),
            "description": description,
            "parameters": self._section("parameters", method),
            "requestBody": _merged(self._section("requestBody", method)),
            "responses": self._responses(method),
            "security": self._section("security", method),
        }
        return {name: value for name, value in given.items() if value}

    def _section(self, name: str, method: str) -> list[Json]:
        return [part.content for part in self.parts if part.section == name and method in (part.methods or (method,))]

    def _responses(self, method: str) -> Json:
        stated = _merged(self._section("responses", method))
        failure = stated.get("4XX") or _merged([part.content for part in _ERRORS])["4XX"]
        errors = {status: failure | stated.get(status, {}) for status in (*stated, "4XX", "5XX") if status >= "4"}
        unchanged = {"304": {"description": "If-None-Match names the current ETag."}} if method == "GET" else {}
        return unchanged | stated | errors


def _merged(objects: list[Json]) -> Json:
    result: Json = {}
    for name, value in (item for each in objects for item in each.items()):
        result[name] = _merged([result.get(name, {}), value]) if isinstance(value, dict) else value
    return result


Documentation = Operation | Callable[[], Mapping[str, Operation]]


def documented(tag: str, *parts: Part) -> Callable[[View], View]:
    """Holds for all routes of the view. Each takes the path parameters that it has."""
    return lambda view: _attach(view, Operation(tag, getdoc(view) or "", parts))


def documented_by(operations: Callable[[], Mapping[str, Operation]]) -> Callable[[View], View]:
    """For a view whose paths change while the server runs: ``operations`` gives them, at each request."""
    return lambda view: _attach(view, operations)


def _attach(view: View, documentation: Documentation) -> View:
    vars(view)["documentation"] = documentation
    return view


def documentation_of(view: Callable[..., Any]) -> Documentation | None:
    return getattr(view, "documentation", None)
