"""The routes that OpenRefine calls."""

from flask import Blueprint, Response, jsonify, render_template, request

from mathkg.http.addresses import description_path, path_of
from mathkg.http.context import settings_of, snapshot
from mathkg.http.openapi import FORM, JSON, body, documented, in_query, only, reply
from mathkg.http.urls import local
from mathkg.model.errors import UsageError
from mathkg.protocols.reconcile import answers
from mathkg.protocols.reconcile.candidates import reconcile
from mathkg.protocols.reconcile.ids import entity_with, id_of
from mathkg.protocols.reconcile.parsing import one_of, parse_extension, parse_queries
from mathkg.protocols.reconcile.schema import PROPERTIES, PROPERTY_NAMES, TYPE_NAMES
from mathkg.protocols.reconcile.settings import ReconcileSettings
from mathkg.services.search.suggest import suggestions

blueprint = Blueprint("reconcile", __name__, url_prefix="/reconcile")

_TAG, _PAGE = "Reconciliation", 10
_PREFIX = in_query("prefix", "What has been typed.", example="prim")
_SUGGESTED = reply(200, "The suggestions.", JSON, schema=dict)
_ID = in_query("id", "An entity's id.", required=True, example="msc2020:11N05")
_UNKNOWN = reply(404, "There is no such entity.")


@blueprint.route("", methods=["GET", "POST"])
@documented(
    _TAG,
    only("GET", in_query("queries", "A batch of queries, as JSON.", example='{"q0": {"query": "11N05"}}')),
    only("GET", in_query("extend", "A data extension query, as JSON.")),
    body(FORM, schema=dict, example={"queries": '{"q0": {"query": "11N05"}}'}),
    reply(200, "Candidates, property values, or with neither parameter the manifest.", JSON, schema=dict),
)
def endpoint() -> Response:
    """Find what names and references stand for, as in the Reconciliation Service API 0.2."""
    settings = settings_of(ReconcileSettings)
    if "queries" in request.values:
        batch = parse_queries(request.values["queries"], settings)
        found = {key: reconcile(snapshot(), query) for key, query in batch.items()}
        return jsonify({key: {"result": [*map(answers.candidate, each)]} for key, each in found.items()})
    if "extend" in request.values:
        return jsonify(answers.extension(*parse_extension(request.values["extend"], settings)))
    if request.method == "POST":
        raise UsageError("send a form with the field queries or extend")
    return jsonify(answers.manifest())


@blueprint.get("/suggest/entity")
@documented(
    _TAG, _PREFIX, in_query("type", "Only this type."), in_query("cursor", "How many to skip.", int), _SUGGESTED
)
def suggest_entity() -> Response:
    """Complete a title, a name or a code."""
    settings, text, skipped = settings_of(ReconcileSettings), request.args.get("prefix", ""), _number("cursor", 0)
    settings.check("max_reconcile_text", len(text), "characters")
    settings.check("max_reconcile_candidates", skipped, "skipped candidates")
    found = suggestions(snapshot(), text, _kinds(), skipped + _PAGE)[skipped:]
    return jsonify(
        result=[
            {"id": id_of(s.iri), "name": s.label, "description": s.description, "notable": answers.type_of(s.kind)}
            for s in found
        ]
    )


@blueprint.get("/suggest/type")
@documented(_TAG, _PREFIX, _SUGGESTED)
def suggest_type() -> Response:
    """Complete the name of a type."""
    return _completed(TYPE_NAMES)


@blueprint.get("/suggest/property")
@documented(_TAG, _PREFIX, _SUGGESTED)
def suggest_property() -> Response:
    """Complete the name of a property."""
    return _completed(PROPERTY_NAMES)


@blueprint.get("/properties")
@documented(_TAG, in_query("type", "A type.", example="document"), in_query("limit", "How many.", int), _SUGGESTED)
def propose_properties() -> Response:
    """The properties that data extension has for a type."""
    names = {key: name for kind in _kinds() for key, name in PROPERTIES[kind].items()}
    return jsonify(type=request.args.get("type", ""), properties=answers.listed(names)[: _number("limit", len(names))])


@blueprint.get("/preview")
@documented(_TAG, _ID, reply(200, "A small page.", "text/html"), _UNKNOWN)
def preview() -> str:
    """An entity in brief, for a frame."""
    return render_template("preview.html", entity=entity_with(request.args["id"]))


@blueprint.get("/view")
@documented(_TAG, _ID, reply(303, "The entity's page."), _UNKNOWN)
def view() -> Response:
    """Go to an entity's page."""
    iri = entity_with(request.args["id"]).iri
    return Response(status=303, headers={"Location": local(path_of(iri, snapshot().iris) or description_path(iri))})


def _completed(names: dict[str, str]) -> Response:
    typed = request.args.get("prefix", "").strip().lower()
    fitting = {key: name for key, name in names.items() if f" {typed}" in f" {key} {name}".lower()}
    return jsonify(result=answers.listed(fitting)[_number("cursor", 0) :])


def _kinds() -> list[str]:
    return [one_of(TYPE_NAMES, kind, "type")] if (kind := request.args.get("type")) else [*TYPE_NAMES]


def _number(name: str, default: int) -> int:
    number = request.args.get(name, -1, int) if request.args.get(name) else default
    if number < 0:
        raise UsageError(f"{name} must be a whole number from 0 up")
    return number
