"""A page of the documents that answer a CQL query."""

from dataclasses import dataclass
from functools import partial

from mathkg.graph.core import read_records
from mathkg.graph.document_names import documents_named
from mathkg.model.errors import LimitError
from mathkg.model.eudml import number_in_pointer
from mathkg.model.record import Record
from mathkg.model.settings import setting_names
from mathkg.protocols.eudml.pointers import document_pointed_at
from mathkg.protocols.eudml.settings import OpenSearchSettings
from mathkg.search.kinds import DOCUMENTS
from mathkg.search.languages.cql import parse_cql
from mathkg.search.languages.settings import SearchLimits
from mathkg.search.sorting import sorted_numbers
from mathkg.search.text_index import index_of
from mathkg.store.snapshot import Snapshot


@dataclass(frozen=True)
class Results:
    records: dict[int, Record]
    """In order, by document number."""
    total: int


def search(
    snapshot: Snapshot, cql: str, start: int, count: int, settings: OpenSearchSettings, limits: SearchLimits
) -> Results:
    query, keys = parse_cql(cql, partial(_identified, snapshot), limits)
    index = index_of(snapshot, DOCUMENTS)
    if (total := index.count(query)) > settings.max_sorted_results and keys:
        raise LimitError(
            f"sortBy would sort {total:,} results, and {setting_names('max_sorted_results')} allows "
            f"{settings.max_sorted_results:,}: narrow the query"
        )
    if keys:
        numbers = sorted_numbers(index, query, keys)[start : start + count]
    else:
        numbers = index.search(query, count, start, count=False).numbers
    return Results(read_records(snapshot, numbers), total)


def _identified(snapshot: Snapshot, identifier: str) -> list[int]:
    """A bare number is EuDML's here."""
    if number := document_pointed_at(snapshot, identifier):
        return [number]
    return [] if number_in_pointer(identifier) else documents_named(snapshot, identifier)
