"""MSC classes. A version's core is written anew from all its classes, since one class can move another."""

from collections import defaultdict

from mathkg.graph.mapping.scheme import read_scheme, scheme_facts
from mathkg.graph.sources import claim_graph
from mathkg.ingest.collectors.collector import Collector
from mathkg.ingest.collectors.rewording import rewordings
from mathkg.model.entries import ClassEntry
from mathkg.model.msc.classes import MscClass


class ClassCollector(Collector[ClassEntry]):
    takes = (ClassEntry,)

    def start(self) -> None:
        self.classes: dict[str, dict[str, MscClass]] = defaultdict(dict)
        self.entries: dict[str, list[ClassEntry]] = defaultdict(list)
        self.sources: dict[str, set[str]] = defaultdict(set)

    def accept(self, entry: ClassEntry) -> None:
        self.classes[entry.msc_class.version][entry.msc_class.code] = entry.msc_class
        self.entries[entry.msc_class.version].append(entry)
        self.sources[entry.msc_class.version].add(entry.source.name)

    def finish(self) -> None:
        for version, classes in sorted(self.classes.items()):
            self.transaction.progress(f"Writing MSC{version}", 0, None)
            graph, stored = self.editor.iris.scheme_graph(version), read_scheme(self.editor.view, version)
            self.report.notices += rewordings(stored, self.entries[version])
            for code, msc_class in classes.items():
                self.report.classes.count(stored.get(code), msc_class)
            if (updated := stored | classes) != stored:
                self.editor.replace_graph(graph, scheme_facts(version, updated))
            for source in self.sources[version]:
                claim_graph(self.editor, graph, source)
