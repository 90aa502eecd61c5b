"""The entity ``document``."""

from collections.abc import Sequence

from mathkg.graph.core import read_records
from mathkg.graph.document_names import documents_named
from mathkg.model.identifiers import parse_identifier
from mathkg.model.record import Record
from mathkg.protocols.zbmath.entities.enrichment import enriched
from mathkg.protocols.zbmath.entities.entity import Entity, Json
from mathkg.search.kinds import DOCUMENTS
from mathkg.search.languages.document_search import DOCUMENT_FIELDS
from mathkg.search.tree import EVERYTHING
from mathkg.store.snapshot import GraphView
from mathkg.writers.zbmath.completion import completed
from mathkg.writers.zbmath.rest import rest_document


def numbers_for(view: GraphView, name: str) -> list[int]:
    """``name`` is a document's number, or a DE number, Zbl code or JFM code."""
    is_known_kind = name.isdigit() or parse_identifier("zbl", name) or parse_identifier("jfm", name)
    return documents_named(view, name.lstrip("0") if name.isdigit() else name) if is_known_kind else []


def documents_as_json(view: GraphView, numbers: Sequence[int]) -> list[Json]:
    records = read_records(view, numbers)
    others = {number: completed(record) for number, record in records.items() if not _is_from_rest(record)}
    records |= enriched(view, others) if others else {}
    return [rest_document(records[number], number, view.iris.document(number).value) for number in numbers]


def _is_from_rest(record: Record) -> bool:
    """Only zbMATH's REST answers state both. What they leave open stays open."""
    return bool(record.zbmath and record.zbmath.database and record.zbmath.datestamp)


def _find(view: GraphView, name: str) -> str | None:
    return next((view.iris.document(number).value for number in numbers_for(view, name)), None)


def _answers(view: GraphView, iris: Sequence[str]) -> list[Json]:
    return documents_as_json(view, list(filter(None, map(view.iris.document_number, iris))))


DOCUMENT = Entity("document", DOCUMENTS, DOCUMENT_FIELDS, EVERYTHING, "number", _find, _answers)
