"""What a SKOS edition of the MSC says beyond its classes. It becomes an overlay with a source of its own."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from pyoxigraph import Literal, Quad, Triple

from mathkg.graph.msc import PREF_LABEL, msc_versions
from mathkg.graph.sources import write_source
from mathkg.ingest.collectors.collector import Collector
from mathkg.ingest.collectors.graphs import GraphCollector
from mathkg.model.entries import ExtrasEntry, GraphEntry, Notice
from mathkg.model.languages import ENGLISH
from mathkg.model.rdf.iris import class_iri
from mathkg.readers.msc.skos.names import class_name


class ExtrasCollector(Collector[ExtrasEntry]):
    takes = (ExtrasEntry,)

    def start(self) -> None:
        self.entries: list[ExtrasEntry] = []

    def accept(self, entry: ExtrasEntry) -> None:
        self.entries.append(entry)

    def finish(self) -> None:
        graphs = GraphCollector(self.intake)
        for entry in self.entries:
            source, triples = replace(entry.source, name=f"{entry.source.name}-extras"), list(self._beyond_core(entry))
            if triples or self.editor.view.store.contains_named_graph(
                self.editor.iris.graph("rdf", source.name, entry.key)
            ):
                write_source(self.editor, source)
                graphs.accept(GraphEntry(entry.place, source, entry.key, triples))
                text = f"{len(triples):,} triples that are not part of the core are kept in the source {source.name}"
                self.report.notices.append(Notice(entry.place, text))

    def _beyond_core(self, entry: ExtrasEntry) -> Iterator[Triple]:
        view = self.editor.view
        cores = [view.iris.scheme_graph(version) for version in msc_versions(view)]
        triples = (Triple(_renamed(each.subject), each.predicate, _renamed(each.object)) for each in entry.triples)
        new = [
            triple
            for triple in triples
            if not any(Quad(triple.subject, triple.predicate, triple.object, core) in view.store for core in cores)
        ]
        for triple in new:
            if _is_english_label(triple) and any(
                any(view.store.quads_for_pattern(triple.subject, PREF_LABEL, None, core)) for core in cores
            ):
                self.skip(entry.place, f"the core has its own English label for {triple.subject}: {triple.object}")
            else:
                yield triple


def _is_english_label(triple: Triple) -> bool:
    return triple.predicate == PREF_LABEL and isinstance(triple.object, Literal) and triple.object.language == ENGLISH


def _renamed(node: Any) -> Any:
    return class_iri(*name) if (name := class_name(node)) else node
