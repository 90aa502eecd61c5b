"""``/scholix/v3/links``: all links, paged and filtered with Scholexplorer's parameters."""

import re
from datetime import date

from flask import Blueprint, Response, jsonify, request
from werkzeug.exceptions import BadRequest

from mathkg.http.context import settings_of, snapshot
from mathkg.http.negotiation import answer_if_unchanged, negotiate
from mathkg.http.openapi import JSON, documented, in_query, object_of, reply
from mathkg.http.waiting import waiting_for
from mathkg.model.errors import LimitError
from mathkg.model.settings import setting_names
from mathkg.protocols.scholix.paging import FILTERS, INDEX_FILE, find_links, link_index
from mathkg.protocols.scholix.settings import ScholixSettings
from mathkg.writers.scholix import scholix_json, scholix_xml

blueprint = Blueprint("scholix", __name__)

_FORMATS = {"json": JSON, "xml": "application/xml"}
_PARAMETERS = (*FILTERS, "harvestedAfter", "page", "size", "format")
_USUAL_SIZE = 100


@blueprint.get("/scholix/v3/links")
@documented(
    "Links",
    *(in_query(name, purpose) for name, purpose in FILTERS.items()),
    in_query("harvestedAfter", "Only links of this day or later.", format="date"),
    in_query("page", "Which page, from 0.", int, minimum=0, default=0),
    in_query("size", "Links in a page.", int, minimum=1, default=_USUAL_SIZE),
    in_query("format", "In place of the Accept header.", tuple(_FORMATS)),
    reply(200, "A page.", JSON, schema=object_of(currentPage=int, totalLinks=int, totalPages=int, result=[dict])),
    reply(200, "A page.", _FORMATS["xml"]),
    reply(400, "A parameter is unknown, repeated or malformed."),
    reply(422, "The page is too large."),
)
def links() -> Response:
    """Links as Scholix v3 packages."""
    given = _given()
    media_type, page, size, since = _media_type(given), _number(given, "page", 0, 0), _size(given), _since(given)
    answer_if_unchanged(media_type)
    with waiting_for(INDEX_FILE):
        link_index(snapshot())
    filters = {name: text for name, text in given.items() if name in FILTERS}
    total, found = find_links(snapshot(), filters, since, page * size, size)
    counts = {"currentPage": page, "totalLinks": total, "totalPages": -(-total // size)}
    if media_type == JSON:
        return jsonify(**counts, result=list(map(scholix_json, found)))
    return Response(scholix_xml(found, counts), mimetype=media_type)


def _given() -> dict[str, str]:
    """A misspelt filter that was ignored would pass every link off as a match."""
    for name, values in request.args.lists():
        if name not in _PARAMETERS:
            raise BadRequest(f"There is no parameter {name:.60}. The parameters are: {', '.join(_PARAMETERS)}.")
        if len(values) > 1:
            raise BadRequest(f"The parameter {name} is given more than once.")
    return {name: text.strip() for name, text in request.args.items() if text.strip()}


def _media_type(given: dict[str, str]) -> str:
    if "format" not in given:
        return negotiate(tuple(_FORMATS.values()))
    if not (media_type := _FORMATS.get(given["format"].lower())):
        raise BadRequest(f"The parameter format must be one of: {', '.join(_FORMATS)}.")
    return media_type


def _number(given: dict[str, str], name: str, default: int, least: int) -> int:
    if not re.fullmatch(r"[0-9]{1,15}", text := given.get(name, str(default))) or int(text) < least:
        raise BadRequest(f"The parameter {name} must be a whole number, {least} or more, of at most 15 digits.")
    return int(text)


def _size(given: dict[str, str]) -> int:
    most = settings_of(ScholixSettings).max_scholix_page
    if (size := _number(given, "size", min(_USUAL_SIZE, most), 1)) > most:
        raise LimitError(f"size is {size:,}, and {setting_names('max_scholix_page')} allows {most:,}")
    return size


def _since(given: dict[str, str]) -> str | None:
    try:
        return date.fromisoformat(given["harvestedAfter"]).isoformat() if "harvestedAfter" in given else None
    except ValueError:
        raise BadRequest("The parameter harvestedAfter must be a day, such as 2020-03-26.") from None
