"""Conversion tables. Each becomes a graph of its own, and the mappings follow every change of a table or a class."""

from mathkg.graph.mapping.changes import change_facts, read_changes, stored_versions
from mathkg.ingest.collectors.collector import Collector
from mathkg.ingest.msc.mappings import refresh_mappings
from mathkg.model.entries import ConversionEntry, Notice
from mathkg.model.errors import InputError


class ConversionCollector(Collector[ConversionEntry]):
    takes = (ConversionEntry,)

    def start(self) -> None:
        self.tables: dict[tuple[str, ...], ConversionEntry] = {}

    def accept(self, entry: ConversionEntry) -> None:
        first = self.tables.setdefault((entry.old_version, entry.new_version, entry.source.name, entry.key), entry)
        if first.changes != entry.changes:
            raise InputError(entry.place, f"it would replace {first.place}, which has the same name: rename one")

    def finish(self) -> None:
        written = [self._write(path, entry) for path, entry in self.tables.items()]
        classes = self.report.classes
        if any(written) or classes.added or classes.changed or classes.removed:
            self.transaction.progress("Comparing MSC versions", 0, None)
            refresh_mappings(self.editor)

    def _write(self, path: tuple[str, ...], entry: ConversionEntry) -> bool:
        graph, old, new = self.editor.iris.graph("conversion", *path), entry.old_version, entry.new_version
        self.report.conversions.count(set(read_changes(self.editor.view, graph)) or None, set(entry.changes))
        if [version for version in stored_versions(self.editor.view) if old <= version <= new] != [old, new]:
            text = f"the table is kept, and applies while MSC{old} and MSC{new} are in the store with none between them"
            self.report.notices.append(Notice(entry.place, text))
        self.intake.claim(graph, entry.source.name)
        return self.editor.replace_graph(graph, change_facts(graph, old, new, entry.changes))
