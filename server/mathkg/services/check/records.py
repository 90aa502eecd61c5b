"""The source records of a document as the checks need them: read in brief, and without what a correction settled."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass

from pyoxigraph import Literal, NamedNode, Quad

from mathkg.graph.core import CoreStatements
from mathkg.graph.documents import read_document, record_graph
from mathkg.graph.ledger import Ledger
from mathkg.graph.mapping.record import RECORD
from mathkg.identity.documents.corrections import correction_between
from mathkg.identity.documents.merge import merge
from mathkg.model.record import Record
from mathkg.model.source_record import CORRECTIONS, SourceRecord, source_of
from mathkg.store.snapshot import GraphView

_COMPARED_PARTS = {RECORD.fields[name] for name in ("contributors", "series", "books", "other_titles")}
_FOLLOWED = frozenset(predicate for part in _COMPARED_PARTS for predicate in part.predicates)
"""References and reviews are most of a record, and no check compares them."""


@dataclass(frozen=True)
class SourceRecords:
    """What the sources of one document say, and what corrections made of it."""

    given: list[SourceRecord]
    corrections: list[SourceRecord]
    """Each names the fields that it changed."""

    def deciding(self, *fields: str) -> list[SourceRecord]:
        """The corrections that changed one of these fields, or else all the sources' records."""
        return [each for each in self.corrections if each.corrected_fields.intersection(fields)] or self.given


def source_records(view: GraphView, number: int) -> SourceRecords:
    """Has no records if only loaded RDF describes the document."""
    document, record_ids = view.iris.document(number), Ledger(view).records_of(number)[0]
    if len(record_ids) == 1:
        return SourceRecords([SourceRecord(each, _in_brief(view, document, None)) for each in record_ids], [])
    if CORRECTIONS in map(source_of, record_ids) and (whole := read_document(view, number)):
        if not (given := [origin for origin in whole.origins if not origin.is_correction]):
            return SourceRecords(list(whole.origins), [])
        return SourceRecords(given, [_with_fields(each, given) for each in whole.origins if each.is_correction])
    return SourceRecords(
        [SourceRecord(r, _in_brief(view, document, record_graph(document, r))) for r in record_ids], []
    )


def record_graphs(view: GraphView) -> Iterator[tuple[int, NamedNode]]:
    """The graph of each source record of a merged document, with the document's number."""
    for graph in view.store.named_graphs():
        if isinstance(graph, NamedNode) and (number := view.iris.document_number(graph.value)):
            yield number, graph


def is_own(view: GraphView, quad: Quad) -> bool:
    """Whether a triple of the default graph is a document's own, and not from loaded RDF or a rule."""
    return Quad(quad.subject, quad.predicate, quad.object, view.iris.additions) not in view.store


def _with_fields(correction: SourceRecord, given: list[SourceRecord]) -> SourceRecord:
    """A correction of store format 1 holds the whole record, but settles only what it changed."""
    fields = correction.corrected_fields or correction_between(merge(given), correction.record)[1]
    return SourceRecord(correction.record_id, correction.record, fields)


def _in_brief(view: GraphView, document: NamedNode, graph: NamedNode | None) -> Record:
    statements: CoreStatements = {}
    waiting = [document]
    while waiting:
        subject = waiting.pop()
        properties = statements[subject.value] = defaultdict(list)
        for quad in view.quads(subject, None, None, graph):
            predicate, value = str(quad.predicate), quad.object
            if not isinstance(value, NamedNode | Literal) or not (graph or is_own(view, quad)):
                continue
            if isinstance(value, NamedNode) and value.value.startswith(f"{document.value}#"):
                if predicate not in _FOLLOWED or value.value in statements:
                    continue
                waiting.append(value)
            properties[predicate].append(value)
    return RECORD.read(document.value, statements)
