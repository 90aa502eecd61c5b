"""The collectors, each of which takes one kind of entry into the store during a load."""

from collections.abc import Iterable
from contextlib import ExitStack, closing
from typing import Any

from mathkg.graph.sources import read_sources, write_source
from mathkg.ingest.collectors.classes import ClassCollector
from mathkg.ingest.collectors.collector import Collector
from mathkg.ingest.collectors.conversions import ConversionCollector
from mathkg.ingest.collectors.extras import ExtrasCollector
from mathkg.ingest.collectors.graphs import GraphCollector
from mathkg.ingest.collectors.links import LinkCollector
from mathkg.ingest.collectors.overlays import DeweyCollector, LabelCollector
from mathkg.ingest.collectors.profiles import ProfileCollector
from mathkg.ingest.collectors.records import RecordCollector
from mathkg.ingest.report import LoadReport
from mathkg.ingest.transaction import Transaction
from mathkg.model.entries import DeletionEntry, Entry, Notice, Skipped, Source
from mathkg.model.errors import InputError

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


def take_in(transaction: Transaction, entries: Iterable[Entry], *, strict: bool = False) -> LoadReport:
    report = LoadReport()
    sources: dict[str, Source] = {}
    with ExitStack() as stack:
        collectors = [stack.enter_context(closing(kind(transaction, report, strict))) for kind in COLLECTORS]
        collector_of = {kind: collector for collector in collectors for kind in collector.takes}
        for entry in entries:
            if isinstance(entry, Notice):
                report.notices.append(entry)
            elif isinstance(entry, Skipped):
                if strict:
                    raise InputError(entry.place, entry.reason)
                report.skipped.append(entry)
            else:
                _note_source(sources, entry.source, isinstance(entry, DeletionEntry))
                collector_of[type(entry)].accept(entry)
        _write_sources(transaction, sources)
        for collector in collectors:
            collector.finish()
            transaction.editor.flush()
    report.documents = transaction.draft.manifest.documents
    return report


def _note_source(sources: dict[str, Source], source: Source, only_deletes: bool) -> None:
    if not only_deletes and (source.licence or source.name not in sources):
        sources[source.name] = source


def _write_sources(transaction: Transaction, sources: dict[str, Source]) -> None:
    """A load that states no licence leaves the one that an earlier load stated."""
    stored = read_sources(transaction.draft) if sources else {}
    for name, source in sources.items():
        old = stored.get(name, source)
        credited = Source(name, source.licence or old.licence, source.attribution or old.attribution)
        write_source(transaction.editor, credited)
