"""RDF files. Each becomes a graph of its own."""

from mathkg.graph.foreign import stored_facts
from mathkg.graph.sources import claim_graph
from mathkg.library.intake.collector import Collector
from mathkg.model.entries import GraphEntry
from mathkg.model.errors import InputError, Place


class GraphCollector(Collector[GraphEntry]):
    takes = (GraphEntry,)

    def start(self) -> None:
        self.places: dict[str, Place] = {}

    def accept(self, entry: GraphEntry) -> None:
        graph = self.editor.iris.graph("rdf", entry.source.name, entry.key)
        if (first := self.places.setdefault(graph.value, entry.place)) != entry.place:
            raise InputError(entry.place, f"it would replace {first}, which has the same name: rename one of them")
        existed = self.editor.view.store.contains_named_graph(graph)
        changed = self.editor.replace_graph(graph, stored_facts(entry.triples, graph, self.editor.iris))
        claim_graph(self.editor, graph, entry.source.name)
        self.report.graphs.count("old" if existed else None, "new" if changed else "old")
