"""The collectors, each of which takes one kind of entry into the store during a load."""

from collections.abc import Iterable, Mapping, Sequence
from contextlib import ExitStack, closing
from dataclasses import replace
from typing import Any

from mathkg.graph.sources import graphs_of, read_sources, write_source
from mathkg.ingest.collectors.classes import ClassCollector
from mathkg.ingest.collectors.collector import Collector
from mathkg.ingest.collectors.conversions import ConversionCollector
from mathkg.ingest.collectors.extras import ExtrasCollector
from mathkg.ingest.collectors.graphs import GraphCollector
from mathkg.ingest.collectors.links import LinkCollector
from mathkg.ingest.collectors.overlays import DeweyCollector, LabelCollector
from mathkg.ingest.collectors.profiles import ProfileCollector
from mathkg.ingest.collectors.records import RecordCollector
from mathkg.ingest.intake import Intake, IntakeOptions
from mathkg.ingest.msc.mappings import release_graphs
from mathkg.ingest.report import LoadReport
from mathkg.ingest.transaction import Transaction
from mathkg.model.entries import (
    ConversionEntry,
    DeletionEntry,
    EmptyInput,
    Entry,
    GraphEntry,
    Notice,
    RemovalEntry,
    Skipped,
    Source,
)
from mathkg.model.errors import Place

COLLECTORS: tuple[type[Collector[Any]], ...] = (
    GraphCollector,
    ClassCollector,
    LabelCollector,
    DeweyCollector,
    ConversionCollector,
    ExtrasCollector,
    ProfileCollector,
    LinkCollector,
    RecordCollector,
)
"""In the order in which they finish: each sees what those before it wrote."""


def take_in(transaction: Transaction, entries: Iterable[Entry], options: IntakeOptions | None = None) -> LoadReport:
    """Write the entries into the transaction's draft."""
    stored = read_sources(transaction.draft)
    intake = Intake(transaction, options or IntakeOptions(), stored.keys())
    with ExitStack() as stack:
        collectors = [stack.enter_context(closing(kind(intake))) for kind in COLLECTORS]
        _write_sources(transaction, _distribute(entries, collectors, intake), stored)
        for collector in collectors:
            collector.finish()
            transaction.editor.flush()
    _drop_absent_graphs(intake)
    _warn_of_new_sources(intake)
    intake.report.documents = transaction.draft.manifest.documents
    return intake.report


def _distribute(entries: Iterable[Entry], collectors: Sequence[Collector[Any]], intake: Intake) -> dict[str, Source]:
    """Hand each entry to its collector. Gives the sources that gave something."""
    collector_of = {kind: collector for collector in collectors for kind in collector.takes}
    sources: dict[str, Source] = {}
    for entry in (_under_stored_name(each, intake) for each in entries):
        if isinstance(entry, Skipped):
            collectors[0].skip(entry.place, entry.reason)
        elif isinstance(entry, Notice):
            intake.report.notices.append(entry)
            if isinstance(entry, EmptyInput):
                intake.has_empty_input = True
                intake.sources.add(entry.source.name)
        else:
            source = entry.source
            intake.sources.add(source.name)
            if not isinstance(entry, DeletionEntry | RemovalEntry) and (source.licence or source.name not in sources):
                sources[source.name] = source
            collector_of[type(entry)].accept(entry)
    return sources


def _under_stored_name(entry: Entry, intake: Intake) -> Entry:
    if isinstance(entry, Skipped | Notice):
        return entry
    if (name := intake.name_in_store(entry.source.name, entry.place.file)) == entry.source.name:
        return entry
    if isinstance(entry, GraphEntry | ConversionEntry) and entry.key == entry.source.name:
        entry = replace(entry, key=name)
    return replace(entry, source=replace(entry.source, name=name))


def _write_sources(transaction: Transaction, sources: Mapping[str, Source], stored: Mapping[str, Source]) -> None:
    """A load that states no licence leaves the one that an earlier load stated."""
    for name, source in sources.items():
        old = stored.get(name, source)
        credited = Source(name, source.licence or old.licence, source.attribution or old.attribution)
        write_source(transaction.editor, credited)


def _drop_absent_graphs(intake: Intake) -> None:
    editor = intake.transaction.editor
    for source in intake.sources_to_compare(intake.sources if intake.graphs else ()):
        absent = [graph for graph in graphs_of(editor.view, source) if graph not in intake.graphs]
        intake.report.graphs.removed += release_graphs(editor, intake.absent("graphs", absent), source)


def _warn_of_new_sources(intake: Intake) -> None:
    """A file that was renamed is a new source, and then ``--replace`` doubles what it was meant to replace."""
    if intake.options.replace and intake.known_sources:
        for name in sorted(intake.sources.difference(intake.known_sources)):
            text = f"the source {name} is new, so nothing is replaced; --source names one that the input continues"
            intake.report.notices.append(Notice(Place("--replace"), text))
