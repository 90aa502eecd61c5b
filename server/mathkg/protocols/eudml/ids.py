"""All Pointers, Batch Ids and Handled Ids."""

from flask import Blueprint, Response
from werkzeug.exceptions import BadRequest

from mathkg.graph.core import read_records
from mathkg.graph.documents import documents_with
from mathkg.http.context import snapshot
from mathkg.http.openapi import documented, reply
from mathkg.http.urls import public_root
from mathkg.model.eudml import STAND_IN_BASE, eudml_urn
from mathkg.model.identifiers import TYPES, Identifier, eudml_type_name
from mathkg.model.record import Record
from mathkg.protocols.eudml.batches import TOO_FAST, XML, answer, batch, batch_parts, field, text_of
from mathkg.protocols.eudml.metadata import FORMATS
from mathkg.protocols.eudml.pointers import current_number, document_pointed_at
from mathkg.store.snapshot import GraphView
from mathkg.writers.xml import Element, child, root

blueprint = Blueprint("ids", __name__)

_POINTERS = "all-pointers-request/desc-batch/desc-item"
_POINTER_NAMES = ("eudml-url", "eudml-id", "eudml-short-id", "eudml-rest-url")

HANDLED = {eudml_type_name(Identifier(name, "")): kind for name, kind in TYPES.items() if kind.names == "document"}

TypedId = tuple[str, str]


@blueprint.post("/allPointers")
@documented("EuDML", *batch_parts(_POINTERS, "<eudml-short-id>10000000001</eudml-short-id>"))
def all_pointers() -> Response:
    """Every form of each given pointer."""
    items = child(top := root("all-pointers-response", {}), "desc-batch")
    for asked in batch(_POINTERS):
        if not (number := current_number(snapshot(), field(asked, *_POINTER_NAMES))):
            raise BadRequest(f"The <desc-item> at line {asked.sourceline} holds no EuDML URN, number or URL.")
        _add_pointers(child(items, "desc-item"), number)
    return answer(top)


@blueprint.post("/batchIds")
@documented("EuDML", *batch_parts("batch-ids-request", '<id type="doi">10.1007/BF01464225</id>'))
def batch_ids() -> Response:
    """All the ids of the documents that have each given one."""
    top = root("batch-ids-response", {})
    for asked in batch("batch-ids-request/id"):
        kind, value = asked.get("type", "").strip(), text_of(asked).strip()
        child(item := child(top, "ids"), "id", value, {"type": kind})
        child(item, "matches", str(len(documents := all_ids(snapshot(), kind, value))))
        for ids in documents:
            match = child(item, "match")
            for name, text in ids:
                child(match, "id", text, {"type": name})
    return answer(top)


@blueprint.route("/handleIds", methods=["GET", "POST"])
@documented("EuDML", reply(200, "The types.", XML), TOO_FAST)
def handled_ids() -> Response:
    """The types of id that batchIds knows."""
    top = root("handled-ids-response", {})
    for name, kind in HANDLED.items():
        child(item := child(top, "id"), "type", name)
        child(item, "description", f"Identifiers of the type {kind.label}.")
    return answer(top)


def _add_pointers(item: Element, number: int) -> None:
    urn, own = f"urn:eudml:doc:{number}", number - STAND_IN_BASE
    child(item, "eudml-url", snapshot().iris.document(own).value if own > 0 else f"http://eudml.org/doc/{number}")
    child(item, "eudml-id", urn)
    child(item, "eudml-short-id", str(number))
    for name in FORMATS:
        child(item, "eudml-rest-url", f"{public_root()}api/rest/{urn}?format={name}", {"type": name})


def all_ids(view: GraphView, type_name: str, value: str) -> list[list[TypedId]]:
    """The ids of each document that has this one, its EuDML id first."""
    return [_ids_of(*found) for found in read_records(view, _holders(view, type_name, value)).items()]


def _holders(view: GraphView, type_name: str, value: str) -> list[int]:
    if not (kind := HANDLED.get(type_name.lower())):
        return []
    if kind.name == "eudml":
        return [number] if (number := document_pointed_at(view, value)) else []
    return sorted(documents_with(view, Identifier(kind.name, bare))) if (bare := kind.value_of(value)) else []


def _ids_of(number: int, record: Record) -> list[TypedId]:
    ids = [("eudml-id", eudml_urn(number, record))] + [
        (eudml_type_name(each), f"urn:eudml:doc:{each.value}" if each.type == "eudml" else each.value)
        for each in record.identifiers
    ]
    return list(dict.fromkeys(ids))
