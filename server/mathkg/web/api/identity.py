"""``/api/review`` and ``/api/decisions``: who is who, for the holder of the key."""

import re
from dataclasses import asdict

from flask import Blueprint, Response, jsonify, request
from werkzeug.exceptions import BadRequest

from mathkg.graph.identities import read_decisions
from mathkg.http.context import settings_of, snapshot
from mathkg.http.openapi import JSON, NEEDS_KEY, documented, in_path, in_query, reply
from mathkg.http.writing import require_key, writer
from mathkg.ingest.decisions import decide, import_decisions, parse_decisions, undo
from mathkg.ingest.settings import DecisionSettings
from mathkg.model.decisions import Subject, Verdict
from mathkg.services.identity.outcome import outcome_of
from mathkg.services.identity.review import count_pairs, doubtful_pairs

blueprint = Blueprint("identity", __name__)

_PAGE_SIZE = 100
_NAMES = (
    in_query("one", "An IRI, a path, an identifier, or a record as SOURCE:KEY.", required=True, example="doc/1"),
    in_query("other", "The same.", required=True, example="doc/2"),
    in_query("note", "Why. All three may also come as a form or a JSON object."),
    NEEDS_KEY,
    reply(201, "The decision, and in `now` what the two are after it.", JSON, schema=dict),
    reply(404, "The store does not hold one of them."),
)


@blueprint.before_request
def _only_with_key() -> None:
    if request.method != "OPTIONS":
        require_key()


@blueprint.after_request
def _unstored(response: Response) -> Response:
    response.cache_control.no_store = True
    return response


@blueprint.get("/api/review")
@documented(
    "Curation",
    in_query("kind", "Only pairs of this kind.", tuple(map(str, Subject))),
    in_query("page", f"Which {_PAGE_SIZE} pairs of each kind.", int, minimum=1, maximum=999_999, default=1),
    NEEDS_KEY,
    reply(200, "The pairs, and how many there are of each kind.", JSON, schema=dict),
)
def review() -> Response:
    """The documents, persons and serials that may be one, with the evidence."""
    kind, page = request.args.get("kind"), request.args.get("page", "1")
    if not (kinds := [each for each in Subject if kind in (None, each)]):
        raise BadRequest(f"The parameter kind must be one of {', '.join(Subject)}; got {kind!r:.40}.")
    if not re.fullmatch("[1-9][0-9]{0,5}", page):
        raise BadRequest(f"The parameter page must be a number from 1 to 999999; got {page!r:.40}.")
    view, offset = snapshot().local, (int(page) - 1) * _PAGE_SIZE
    pairs = [asdict(pair) for each in kinds for pair in doubtful_pairs(view, each, _PAGE_SIZE, offset)]
    return jsonify(totals={each: count_pairs(view, each) for each in kinds}, pairs=pairs)


@blueprint.post("/api/merge")
@documented("Curation", *_NAMES)
def merge() -> tuple[Response, int]:
    """Say that two documents, persons or serials are one, or give a paper to a person."""
    return _decide(Verdict.MERGE)


@blueprint.post("/api/separate")
@documented("Curation", *_NAMES)
def separate() -> tuple[Response, int]:
    """Say that two documents, persons or serials are not one, or take a paper from a person."""
    return _decide(Verdict.SEPARATE)


@blueprint.get("/api/decisions")
@documented("Curation", NEEDS_KEY, reply(200, "The decisions, the oldest first.", JSON, schema=list))
def decisions() -> Response:
    """All decisions, in the form that can be imported."""
    return jsonify(list(map(asdict, read_decisions(snapshot().local))))


@blueprint.post("/api/decisions")
@documented("Curation", NEEDS_KEY, reply(200, "The numbers of the added ones.", JSON, schema=dict))
def import_body() -> Response:
    """Import the decisions in the body, which is what GET gave in another store."""
    done = import_decisions(writer(), list(parse_decisions("the body", request.get_data())))
    added, waiting = ([each.number for each in some] for some in (done.added, done.waiting))
    return jsonify(added=added, known=done.known, waiting=waiting)


@blueprint.delete("/api/decisions/<int:number>")
@documented(
    "Curation",
    in_path("number", "The decision's number.", example="1"),
    NEEDS_KEY,
    reply(200, "The decision, marked as undone.", JSON, schema=dict),
    reply(404, "There is no such decision."),
)
def undo_decision(number: int) -> Response:
    """Undo a decision."""
    return jsonify(asdict(undo(writer(), number)))


def _decide(verdict: Verdict) -> tuple[Response, int]:
    body = request.get_json(silent=True)
    given = request.values.to_dict() | (body if isinstance(body, dict) else {})
    one, other, note = (given.get(name, "") for name in ("one", "other", "note"))
    if not (one and other and all(isinstance(each, str) for each in (one, other, note))):
        raise BadRequest("Name the two in one and other, as text in the query, a form or a JSON object.")
    decision = decide(writer(), verdict, one, other, note, settings_of(DecisionSettings))
    return jsonify(asdict(decision) | {"now": list(map(asdict, outcome_of(snapshot(), decision)))}), 201
