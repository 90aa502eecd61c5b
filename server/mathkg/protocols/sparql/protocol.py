"""Reading a query from an HTTP request."""

from contextlib import suppress
from urllib.parse import parse_qsl

from flask import request
from werkzeug.datastructures import MultiDict
from werkzeug.exceptions import NotAcceptable, RequestEntityTooLarge, UnsupportedMediaType

from mathkg.http.negotiation import negotiate
from mathkg.model.errors import QueryError
from mathkg.model.settings import setting_names
from mathkg.query.sparql.formats import GRAPH_NAMES, GRAPH_TYPES, TABLE_NAMES, TABLE_TYPES
from mathkg.query.sparql.job import Dataset, Query
from mathkg.query.sparql.syntax import READ_ONLY

_FORM = "application/x-www-form-urlencoded"
_BODY_PARAMETERS = {"application/sparql-query": "query", "application/sparql-update": "update"}
_FORMAT_PARAMETERS = ("format", "output", "results")


def requested_query(max_kilobytes: int) -> Query:
    parameters = _parameters(max_kilobytes)
    if "update" in parameters:
        raise QueryError(READ_ONLY)
    texts = parameters.getlist("query")
    if len(texts) != 1 or not texts[0].strip():
        raise QueryError("send one query: as the parameter `query`, or as a POST body of type application/sparql-query")
    names = _format_names(parameters)
    table_type, graph_type = _choose(names, TABLE_NAMES, TABLE_TYPES), _choose(names, GRAPH_NAMES, GRAPH_TYPES)
    return Query(texts[0].removeprefix("\ufeff"), table_type, graph_type, _dataset(parameters))


def _parameters(max_kilobytes: int) -> MultiDict[str, str]:
    """Decoded here, because Flask would replace what is not UTF-8 and so change the query."""
    try:
        pairs = parse_qsl(request.query_string.decode(), errors="strict")
        return MultiDict(pairs + _posted(max_kilobytes) if request.method == "POST" else pairs)
    except UnicodeDecodeError:
        raise QueryError("the request is not valid UTF-8") from None


def _posted(max_kilobytes: int) -> list[tuple[str, str]]:
    if request.mimetype != _FORM and request.mimetype not in _BODY_PARAMETERS:
        raise UnsupportedMediaType(f"Post a query as application/sparql-query or {_FORM}.")
    text = _body(max_kilobytes).decode()
    return (
        parse_qsl(text, errors="strict") if request.mimetype == _FORM else [(_BODY_PARAMETERS[request.mimetype], text)]
    )


def _body(max_kilobytes: int) -> bytes:
    limit = 1000 * max_kilobytes
    request.max_content_length = limit + 1  # Werkzeug cuts a chunked body off here without a word.
    with suppress(RequestEntityTooLarge):
        if len(body := request.get_data()) <= limit:
            return body
    raise RequestEntityTooLarge(
        f"The request is over {max_kilobytes} kB, the limit of {setting_names('query_request_kb')}."
    )


def _format_names(parameters: MultiDict[str, str]) -> list[str]:
    given = (value for parameter in _FORMAT_PARAMETERS for value in parameters.getlist(parameter))
    # A space is the plus sign of a media type that was not escaped.
    names = [value.partition(";")[0].strip().lower().replace(" ", "+") for value in given if value != "auto"]
    if names and not any(name in TABLE_NAMES or name in GRAPH_NAMES for name in names):
        known = ", ".join(name for name in TABLE_NAMES | GRAPH_NAMES if "/" not in name)
        raise NotAcceptable(f"The format {names[0]!r} is not known. Give a media type, or one of {known}.")
    return names


def _choose(names: list[str], by_name: dict[str, str], by_media_type: dict[str, str]) -> str | None:
    """A parameter that suits this kind of result beats the Accept header."""
    if named := next((by_name[name] for name in names if name in by_name), None):
        return named
    try:
        return by_media_type[negotiate(tuple(by_media_type))]
    except NotAcceptable:
        return None


def _dataset(parameters: MultiDict[str, str]) -> Dataset | None:
    default, named = parameters.getlist("default-graph-uri"), parameters.getlist("named-graph-uri")
    return Dataset(tuple(default), tuple(named)) if default or named else None
