"""The ``{result, status}`` envelope, as JSON or XML."""

import time
from datetime import UTC, datetime

import orjson
from flask import Response, g, request

from mathkg.http.openapi import JSON, Part, object_of, reply
from mathkg.protocols.zbmath.entities.entity import Json
from mathkg.writers.xml import XSI, Element, child, root, xml_document, xml_text

SUCCESS, NOT_FOUND = "successful request", "Entry not found!..."
XML = ("application/xml", "text/xml")

_STATUS = object_of(
    execution=str,
    execution_bool=bool,
    internal_code=str,
    last_id=int | str | None,
    nr_total_results=int | None,
    nr_request_results=int | None,
    query_execution_time_in_seconds=float,
    status_code=int,
    time_stamp=str,
)


def enveloped(status: int | str, meaning: str, result: object = type(None)) -> tuple[Part, Part]:
    """For the documentation."""
    return reply(status, meaning, JSON, schema=object_of(result=result, status=_STATUS)), reply(status, meaning, *XML)


def start_clock() -> None:
    g.zbmath_start = time.perf_counter()


def success(result: Json | list[Json], total: int | None = None, last_id: object = None, code: int = 200) -> Response:
    count = len(result) if isinstance(result, list) else 1
    status = _status(code, SUCCESS, "ok") | {
        "execution_bool": True,
        "last_id": last_id,
        "nr_total_results": total or count,
        "nr_request_results": count,
        "time_stamp": datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ"),
    }
    return answer({"result": result, "status": status}, code)


def failure(code: int, execution: str, cause: str) -> Response:
    return answer({"result": None, "status": _status(code, execution, cause)}, code)


def report_error(code: int, title: str, detail: str) -> Response:
    is_unknown_path = code == 404 and request.routing_exception
    return failure(code, f"{title}...", title if is_unknown_path else detail)


def answer(content: Json, code: int = 200) -> Response:
    """XML only as the client's first choice, and never a 406: zbMATH gives JSON whatever is asked for."""
    if (wanted := (request.accept_mimetypes.best or "").partition(";")[0].lower()) in XML:
        response = Response(json_as_xml("response", content), code, mimetype=wanted)
    else:
        response = Response(orjson.dumps(content), code, mimetype=JSON)
    response.vary.add("Accept")
    return response


def _status(code: int, execution: str, internal_code: str) -> Json:
    now = time.perf_counter()
    return {
        "execution": execution,
        "execution_bool": False,
        "internal_code": internal_code.encode(errors="replace").decode(),  # It may quote a lone surrogate.
        "last_id": None,
        "nr_total_results": None,
        "nr_request_results": None,
        "query_execution_time_in_seconds": now - g.get("zbmath_start", now),
        "status_code": code,
        "time_stamp": datetime.now(UTC).strftime("%Y-%m-%d %H:%M:%S.%f"),
    }


def json_as_xml(name: str, value: object) -> bytes:
    """The keys must be XML names."""
    element = root(name, {"xsi": XSI})
    _fill(element, value)
    return xml_document(element)


def _fill(element: Element, value: object) -> None:
    if isinstance(value, dict):
        for key, member in value.items():
            _fill(child(element, key), member)
    elif isinstance(value, list | tuple):
        for member in value:
            _fill(child(element, "item"), member)
    elif value is None:
        element.set(f"{{{XSI}}}nil", "true")
    else:
        element.text = str(value).lower() if isinstance(value, bool) else xml_text(str(value))
