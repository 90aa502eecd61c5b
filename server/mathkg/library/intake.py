"""Where each kind of entry goes during a load."""

from collections import defaultdict
from collections.abc import Iterable
from contextlib import closing

from mathkg.graph.foreign import stored_facts
from mathkg.graph.mapping.scheme import read_scheme, scheme_facts
from mathkg.graph.sources import claim_graph, read_sources, write_source
from mathkg.library.documents.staging import Staged, Staging
from mathkg.library.documents.update import DocumentUpdate
from mathkg.library.report import LoadReport
from mathkg.library.transaction import Transaction
from mathkg.model.entries import ClassEntry, DeletionEntry, Entry, GraphEntry, Notice, RecordEntry, Skipped, Source
from mathkg.model.errors import InputError, Place
from mathkg.model.msc import MscClass
from mathkg.model.record import Record
from mathkg.model.source_record import slot_of


def take_in(transaction: Transaction, entries: Iterable[Entry], *, strict: bool = False) -> LoadReport:
    with closing(Staging(transaction.draft.folder / "staging.db")) as staging:
        intake = _Intake(transaction, staging, strict)
        for entry in entries:
            intake.accept(entry)
        return intake.finish()


class _Intake:
    def __init__(self, transaction: Transaction, staging: Staging, strict: bool) -> None:
        self.transaction = transaction
        self.editor = transaction.editor
        self.staging = staging
        self.strict = strict
        self.report = LoadReport()
        self.sources: dict[str, Source] = {}
        self.classes: dict[str, dict[str, MscClass]] = defaultdict(dict)
        self.scheme_sources: set[tuple[str, str]] = set()
        self.graph_places: dict[str, Place] = {}

    def accept(self, entry: Entry) -> None:
        match entry:
            case RecordEntry():
                self._stage(Staged(slot_of(self._use(entry.source), entry.key), entry.record, entry.place))
            case DeletionEntry():
                self._stage(Staged(slot_of(entry.source.name, entry.key), None, entry.place))
            case ClassEntry():
                self.classes[entry.msc_class.version][entry.msc_class.code] = entry.msc_class
                self.scheme_sources.add((entry.msc_class.version, self._use(entry.source)))
            case GraphEntry():
                self._write_graph(entry)
            case Skipped() if self.strict:
                raise InputError(entry.place, entry.reason)
            case Skipped():
                self.report.skipped.append(entry)
            case Notice():
                self.report.notices.append(entry)

    def finish(self) -> LoadReport:
        self._write_sources()
        for version, classes in sorted(self.classes.items()):
            self._write_scheme(version, classes)
        for version, source in self.scheme_sources:
            claim_graph(self.editor, self.editor.iris.scheme_graph(version), source)
        DocumentUpdate(self.transaction, self.report).apply(self.staging)
        self.report.documents = self.transaction.draft.manifest.documents
        return self.report

    def _use(self, source: Source) -> str:
        if source.licence or source.name not in self.sources:
            self.sources[source.name] = source
        return source.name

    def _stage(self, staged: Staged) -> None:
        """Of two records for one slot, the one with the later datestamp counts, or else the one read later."""
        if earlier := self.staging.get(staged.slot):
            self.report.records.unchanged += 1
            loser = earlier
            if staged.record and _datestamp(staged.record) < _datestamp(earlier.record):
                loser, staged = staged, earlier
            if loser.record != staged.record:
                self.report.notices.append(Notice(loser.place, f"superseded by the same record in {staged.place}"))
        self.staging.put(staged)

    def _write_sources(self) -> None:
        stored = read_sources(self.editor.view) if self.sources else {}
        for name, source in self.sources.items():
            old = stored.get(name, source)
            write_source(
                self.editor, Source(name, source.licence or old.licence, source.attribution or old.attribution)
            )

    def _write_scheme(self, version: str, classes: dict[str, MscClass]) -> None:
        self.transaction.progress(f"Writing MSC{version}", 0, None)
        stored = read_scheme(self.editor.view, version)
        for code, msc_class in classes.items():
            self.report.classes.count(stored.get(code), msc_class)
        if (updated := stored | classes) != stored:
            self.editor.replace_graph(self.editor.iris.scheme_graph(version), scheme_facts(version, updated))

    def _write_graph(self, entry: GraphEntry) -> None:
        graph = self.editor.iris.graph("rdf", self._use(entry.source), entry.key)
        if (first := self.graph_places.setdefault(graph.value, entry.place)) != entry.place:
            raise InputError(entry.place, f"it would replace {first}, which has the same name: rename one of them")
        existed = self.editor.view.store.contains_named_graph(graph)
        changed = self.editor.replace_graph(graph, stored_facts(entry.triples, graph, self.editor.iris))
        claim_graph(self.editor, graph, entry.source.name)
        self.report.graphs.count("old" if existed else None, "new" if changed else "old")


def _datestamp(record: Record | None) -> str:
    return (record and record.zbmath and record.zbmath.datestamp) or ""
