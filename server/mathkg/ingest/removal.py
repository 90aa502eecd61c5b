"""Removing documents and sources."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from mathkg.graph import ledger
from mathkg.graph.document_names import document_named
from mathkg.graph.ledger import Ledger
from mathkg.graph.links import LOADED_FROM, links_with, write_link
from mathkg.graph.profiles import remove_profiles
from mathkg.graph.sources import documents_of, graphs_of, read_sources
from mathkg.ingest.collectors import take_in
from mathkg.ingest.msc.mappings import release_graphs
from mathkg.ingest.report import LoadReport
from mathkg.ingest.transaction import Writer
from mathkg.model.entries import RemovalEntry, Source, source_among
from mathkg.model.errors import NotFoundError, Place
from mathkg.store.snapshot import GraphView


def remove_documents(writer: Writer, names: Sequence[str]) -> LoadReport:
    """``names`` are numbers, IRIs or identifiers."""
    writer.repository.current()
    with writer.transaction("remove " + " ".join(names)[:90]) as transaction:
        numbers = {document_named(transaction.draft, name) for name in names}
        return take_in(transaction, _deletions(transaction.draft, sorted(numbers)))


def remove_source(writer: Writer, name: str) -> LoadReport:
    """Take back what the source gave. What other sources said about the same documents stays."""
    source = source_among(read_sources(writer.repository.current()), name)
    with writer.transaction(f"remove the source {source}") as transaction:
        draft, editor = transaction.draft, transaction.editor
        if source not in (known := read_sources(draft)):
            raise NotFoundError(f"there is no source {name}; the sources are: {', '.join(known) or 'none'}")
        records = (entry for entry in _deletions(draft, documents_of(draft, source)) if entry.source.name == source)
        report = take_in(transaction, records)
        links = links_with(draft, LOADED_FROM, draft.iris.source(source))
        report.links.removed = sum(write_link(editor, link, None) for link in links)
        report.profiles.removed = remove_profiles(editor, source)
        editor.flush()
        report.graphs.removed = release_graphs(editor, graphs_of(draft, source), source)
        editor.replace_core(draft.iris.source(source), ())
        harvests = {other: positions for other, positions in draft.manifest.harvests.items() if other != source}
        draft.manifest = replace(draft.manifest, harvests=harvests)
        return report


def _deletions(view: GraphView, numbers: Iterable[int]) -> Iterator[RemovalEntry]:
    for document in map(view.iris.document, numbers):
        for record_id in Ledger(view).values(document, ledger.KEY):
            source, _, key = record_id.partition(" ")
            yield RemovalEntry(Place(document.value), Source(source), key)
