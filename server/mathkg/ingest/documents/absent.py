"""The records that a source holds and its input no longer has: removed by ``--replace``, and otherwise reported."""

from itertools import islice

from pyoxigraph import Literal, NamedNode

from mathkg.graph.sources import documents_of
from mathkg.ingest.documents.staging import Staged, Staging
from mathkg.ingest.documents.stored_records import StoredRecord, StoredRecords
from mathkg.ingest.intake import Intake
from mathkg.ingest.report import Outcome, RecordChange
from mathkg.model.errors import Place
from mathkg.model.rdf.vocabulary import term
from mathkg.store.snapshot import GraphView

_ALWAYS_LISTED = 2000
"""Documents in a source. In a far larger one than the input, listing what it lacks would cost more than the load."""


def sweep_absent_records(intake: Intake, staging: Staging, stored: StoredRecords, source: str) -> None:
    """To be called once the staged records have their ids."""
    view, given = intake.transaction.draft, staging.identified_in(source)
    most = None if intake.options.replace else max(_ALWAYS_LISTED, 4 * staging.count)
    if most and any(islice(documents_of(view, source), most, None)):
        known = sum(map(stored.has, given))
        intake.report.missing["records"] += (
            int(_value(view, view.iris.source(source), "mkg:documentCount") or 0) - known
        )
        return
    for number in documents_of(view, source):
        for record in stored.of_document(number, source):
            if staging.has(record.record_id):
                continue
            if intake.absent("records", [record]):
                staging.put(Staged(source, record.provenance, None, _last_place(record)), record.record_id)
            else:
                iri, key = view.iris.document(number), record.provenance.key
                title = _value(view, iri, "dcterms:title")
                intake.tell(RecordChange(Outcome.MISSING, iri.value, title, source, key, _last_place(record)))


def _last_place(record: StoredRecord) -> Place:
    return Place(record.provenance.file or record.record_id, record.provenance.position)


def _value(view: GraphView, subject: NamedNode, predicate: str) -> str | None:
    quads = view.quads(subject, term(predicate), None)
    return next((quad.object.value for quad in quads if isinstance(quad.object, Literal)), None)
