"""Identifiers under the names that EuDML gives their types."""

from mathkg.graph.core import read_records
from mathkg.graph.documents import documents_with
from mathkg.model.eudml import eudml_urn
from mathkg.model.identifiers import TYPES, Identifier, eudml_type_name
from mathkg.model.record import Record
from mathkg.protocols.eudml.pointers import document_pointed_at
from mathkg.store.snapshot import GraphView

HANDLED = {eudml_type_name(Identifier(name, "")): kind for name, kind in TYPES.items() if kind.names == "document"}

TypedId = tuple[str, str]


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
