"""``/api/msc/migrate``: codes of one MSC version in another."""

from dataclasses import asdict
from typing import Any

from flask import Blueprint, Response, jsonify, request

from mathkg.http.context import settings_of, snapshot
from mathkg.http.openapi import FORM, JSON, body, documented, in_query, object_of, only, reply
from mathkg.http.parameters import json_parameters
from mathkg.model.errors import LimitError, UsageError
from mathkg.model.msc.changes import listed_codes
from mathkg.model.msc.classes import VERSIONS
from mathkg.model.settings import setting_names
from mathkg.services.msc.migration import migrate
from mathkg.web.api.settings import ApiLimits

blueprint = Blueprint("migration", __name__)

_BYTES_PER_CODE, _BYTES_BESIDE_CODES = 64, 1024


@blueprint.route("/api/msc/migrate", methods=["GET", "POST"])
@documented(
    "MSC",
    only("GET", in_query("from", "The version that the codes are of.", VERSIONS, required=True, example="2010")),
    only("GET", in_query("to", "The version wanted.", VERSIONS, required=True, example="2020")),
    only("GET", in_query("codes", "Separated by commas.", required=True, example="53C44,11N05")),
    body(JSON, FORM, schema=object_of(**{"from": VERSIONS, "to": VERSIONS, "codes": [str]})),
    reply(200, "One result for each code.", JSON, schema=object_of(**{"from": str, "to": str, "results": [dict]})),
)
def migrate_codes() -> Response:
    """Carry MSC codes from one version to another."""
    limit = settings_of(ApiLimits).max_migrated_codes
    refusal = LimitError(f"at most {limit:,} codes go in one request; raise {setting_names('max_migrated_codes')}")
    request.max_content_length = most_bytes = limit * _BYTES_PER_CODE + _BYTES_BESIDE_CODES
    if (request.content_length or 0) > most_bytes:
        raise refusal
    asked = _parameters()
    start, end, codes = str(asked.get("from") or ""), str(asked.get("to") or ""), _codes(asked.get("codes"))
    if not (start and end and codes):
        raise UsageError("give from, to and codes, as in ?from=2010&to=2020&codes=53C44,11N05")
    if len(codes) > limit:
        raise refusal
    return jsonify({"from": start, "to": end, "results": list(map(asdict, migrate(snapshot(), start, end, codes)))})


def _parameters() -> dict[str, Any]:
    given = request.values.to_dict() | {"codes": request.values.getlist("codes") + request.values.getlist("code")}
    return given | json_parameters('{"from": "2010", "to": "2020", "codes": ["53C44"]}')


def _codes(given: object) -> list[str]:
    texts = [given] if isinstance(given, str) else given
    if not isinstance(texts, list) or not all(isinstance(text, str) for text in texts):
        raise UsageError("codes must be a list of strings")
    return listed_codes(" ".join(texts))
