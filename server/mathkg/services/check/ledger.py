"""Where the ledger, the graph and the manifest contradict each other. No write should leave them so."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from itertools import chain, islice

from pyoxigraph import NamedNode

from mathkg.graph.core import read_records
from mathkg.graph.documents import read_document, record_graph
from mathkg.graph.ledger import DIGEST, FORMER_KEY, KEY, REPLACED_BY, REVISION, SOURCE, Ledger
from mathkg.model.rdf.ntriples import batched
from mathkg.model.source_record import DIGEST_VERSION, SourceRecord, source_of
from mathkg.services.check.finding import Check, Finding, Severity
from mathkg.services.check.records import is_own, record_graphs
from mathkg.store.snapshot import Snapshot


def ledger_faults(snapshot: Snapshot, most_read: int | None = None) -> Iterator[Finding]:
    """Every contradiction in a snapshot's bookkeeping. A sound store has none.

    Records are compared with their digests in all documents, or in the ``most_read`` that changed last.
    """
    ledger = Ledger(snapshot)
    for faults in (_of_manifest, _of_entries, _unlisted_documents, _shared_keys, _orphaned_graphs, _of_redirects):
        yield from faults(snapshot, ledger)
    yield from _of_digests(snapshot, ledger, most_read)


def _of_manifest(snapshot: Snapshot, ledger: Ledger) -> Iterator[Finding]:
    manifest, dataset = snapshot.manifest, snapshot.iris.dataset.value
    [totals] = snapshot.select("quality/ledger-totals", ledger=ledger.graph)
    live, highest = int(totals["documents"].value), int(totals["highest"].value)
    if manifest.documents != live:
        yield Finding(dataset, f"the manifest counts {manifest.documents:,} documents, and the ledger {live:,}")
    if manifest.next_number <= highest:
        yield Finding(dataset, f"the manifest's next number is {manifest.next_number}, but {highest} was given out")


def _of_entries(snapshot: Snapshot, ledger: Ledger) -> Iterator[Finding]:
    """A query clears the ordinary entries, many times faster than reading each."""
    for (document,) in snapshot.select("quality/unusual-entries", ledger=ledger.graph):
        yield from (Finding(document.value, detail) for detail in _of_live_entry(ledger, document))


def _of_live_entry(ledger: Ledger, document: NamedNode) -> Iterator[str]:
    view, keys = ledger.view, ledger.values(document, KEY)
    names = sorted(set(map(source_of, keys)))
    stated = {quad.object for quad in view.quads(document, SOURCE, None) if is_own(view, quad)}
    if not stated:
        yield "it is in the ledger, but not in the graph"
    elif stated != set(map(view.iris.source, names)):
        yield f"the ledger has records from {', '.join(names)}, but the graph names other sources"
    if ledger.values(document, FORMER_KEY) or ledger.values(document, REPLACED_BY):
        yield "the ledger has it both as live and as removed"
    if (digests := len(ledger.values(document, DIGEST))) != len(keys):
        yield f"its digests ({digests}) are not as many as its records ({len(keys)})"
    if not ledger.values(document, REVISION):
        yield "the ledger does not say when it last changed"
    for record_id in keys if len(keys) > 1 else ():
        if not any(view.quads(document, None, None, record_graph(document, record_id))):
            yield f"the graph of its record {record_id} is missing"


def _of_digests(snapshot: Snapshot, ledger: Ledger, most_read: int | None) -> Iterator[Finding]:
    """A load trusts the digests, and so would not mend such a record. Those of store format 1 cannot be checked."""
    newest_first = chain.from_iterable(map(ledger.changed_in, range(snapshot.manifest.revision, 0, -1)))
    numbers = (snapshot.iris.document_number(each.value) for each in islice(newest_first, most_read))
    for batch in batched(filter(None, numbers), 200):
        entries = {number: ledger.records_of(number) for number in batch}
        checkable = [n for n, (_, digests) in entries.items() if any(d.startswith(DIGEST_VERSION) for d in digests)]
        for number, record in read_records(snapshot, checkable).items():
            record_ids, digests = entries[number]
            merged = read_document(snapshot, number) if len(record_ids) > 1 else None
            for origin in merged.origins if merged else (SourceRecord(each, record) for each in record_ids):
                if origin.digest() not in digests:
                    detail = f"its record {origin.record_id} is not as it was loaded"
                    yield Finding(snapshot.iris.document(number).value, detail, record_ids=(origin.record_id,))


def _unlisted_documents(snapshot: Snapshot, ledger: Ledger) -> Iterator[Finding]:
    for (document,) in snapshot.select(
        "quality/unlisted-documents", ledger=ledger.graph, additions=snapshot.iris.additions
    ):
        if snapshot.iris.document_number(document.value) and "#" not in document.value:
            state = "has it as removed" if ledger.removal(document) else "has no entry for it"
            yield Finding(document.value, f"it is in the graph, but the ledger {state}")


def _shared_keys(snapshot: Snapshot, ledger: Ledger) -> Iterator[Finding]:
    for (key,) in snapshot.select("quality/shared-keys", ledger=ledger.graph):
        holders = list(ledger.subjects(KEY, key))
        for document in holders:
            detail = f"its record {key.value} is under {len(holders)} documents"
            yield Finding(document.value, detail, record_ids=(key.value,))


def _orphaned_graphs(snapshot: Snapshot, ledger: Ledger) -> Iterator[Finding]:
    for number, graph in record_graphs(snapshot):
        keys = ledger.values(document := snapshot.iris.document(number), KEY)
        if len(keys) < 2 or graph not in (record_graph(document, key) for key in keys):
            yield Finding(document.value, f"the graph {graph.value} belongs to none of its records")


def _of_redirects(snapshot: Snapshot, ledger: Ledger) -> Iterator[Finding]:
    """A redirect may end at a document that was removed later, which is no fault."""
    for document in ledger.subjects(REPLACED_BY, None):
        seen, last = set(), document
        while last not in seen and (successors := ledger.values(last, REPLACED_BY)):
            seen.add(last)
            last = NamedNode(successors[0])
        if last in seen:
            yield Finding(document.value, "its redirect leads in a circle")
        elif not (ledger.values(last, KEY) or ledger.removal(last)):
            yield Finding(document.value, f"its redirect leads to {last.value}, which the ledger does not have")


LEDGER = Check("ledger", "The store's bookkeeping differs from its graph.", Severity.ERROR, ledger_faults)
QUICK_LEDGER = replace(LEDGER, run=partial(ledger_faults, most_read=2000))
"""For a run of all checks. Reading every record would make it six times as long."""
