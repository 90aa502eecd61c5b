"""Translated labels and Dewey links. Each source's go into a graph beside the core, and add to its earlier ones."""

from collections import defaultdict
from collections.abc import Iterator
from typing import TypeVar

from pyoxigraph import Literal, NamedNode

from mathkg.graph.mapping.dewey import dewey_facts
from mathkg.graph.mapping.labels import readable_label, translation_facts
from mathkg.graph.msc import has_class, label_clash
from mathkg.ingest.collectors.collector import Collector
from mathkg.model.entries import DeweyEntry, LabelEntry
from mathkg.model.errors import InputError
from mathkg.model.languages import without_references
from mathkg.model.rdf.iris import class_iri
from mathkg.model.rdf.ntriples import Fact, fact_of, name

E = TypeVar("E", LabelEntry, DeweyEntry)


class _OverlayCollector(Collector[E]):
    def start(self) -> None:
        self.overlays: dict[NamedNode, list[E]] = defaultdict(list)

    def of_known_classes(self, entries: list[E]) -> Iterator[E]:
        view, version = self.editor.view, entries[0].version
        if not any(view.store.quads_for_pattern(None, None, None, view.iris.scheme_graph(version))):
            raise InputError(entries[0].place, f"the store has no MSC{version}: load its classes first")
        for entry in entries:
            if has_class(view, version, entry.code):
                yield entry
            else:
                self.skip(entry.place, f"MSC{version} has no class {entry.code}")

    def stored(self, graph: NamedNode) -> Iterator[Fact]:
        return map(fact_of, self.editor.view.store.quads_for_pattern(None, None, None, graph))

    def write(self, graph: NamedNode, facts: list[Fact]) -> None:
        if facts:
            self.editor.replace_graph(graph, facts)
            self.intake.claim(graph, self.overlays[graph][0].source.name)


class LabelCollector(_OverlayCollector[LabelEntry]):
    takes = (LabelEntry,)

    def accept(self, entry: LabelEntry) -> None:
        self.overlays[self.editor.iris.graph("labels", entry.version, entry.language, entry.source.name)].append(entry)

    def finish(self) -> None:
        for graph, entries in self.overlays.items():
            by_class: dict[str, set[Fact]] = defaultdict(set)
            for fact in self.stored(graph):
                by_class[fact[0][1:-1].partition("#")[0]].add(fact)
            usable = self._usable(graph, entries)
            for iri in self.intake.absent("labels", by_class.keys() - {node.value for node in usable}):
                self.report.labels.count(by_class.pop(iri), None)
            for node, entry in usable.items():
                facts = set(translation_facts(str(node), entry.wording, entry.language))
                self.report.labels.count(by_class.get(node.value), facts)
                by_class[node.value] = facts
            self.write(graph, [fact for facts in by_class.values() for fact in facts])

    def _usable(self, graph: NamedNode, entries: list[LabelEntry]) -> dict[NamedNode, LabelEntry]:
        usable: dict[NamedNode, LabelEntry] = {}
        for entry in self.of_known_classes(entries):
            node = class_iri(entry.version, entry.code)
            label = Literal(readable_label(without_references(entry.wording)), language=entry.language)
            if clash := label_clash(self.editor.view, node, label, graph):
                self.skip(entry.place, clash)
            elif (first := usable.setdefault(node, entry)).wording != entry.wording:
                self.skip(entry.place, f"{entry.code} has another label in {first.place}")
        return usable


class DeweyCollector(_OverlayCollector[DeweyEntry]):
    takes = (DeweyEntry,)

    def accept(self, entry: DeweyEntry) -> None:
        self.overlays[self.editor.iris.graph("dewey", entry.version, entry.source.name)].append(entry)

    def finish(self) -> None:
        for graph, entries in self.overlays.items():
            old, new = self._stored_links(graph), set[tuple[str, str]]()
            for entry in self.of_known_classes(entries):
                new.update((str(class_iri(entry.version, entry.code)), notation) for notation in entry.notations)
            listed = {node for node, _ in new}
            kept = {link for link in old if link[0] not in listed}
            kept.difference_update(self.intake.absent("dewey_links", set(kept)))
            for link in (old - kept) | new:
                self.report.dewey_links.count(link if link in old else None, link if link in new else None)
            self.write(graph, list(dewey_facts(kept | new, self.editor.iris)))

    def _stored_links(self, graph: NamedNode) -> set[tuple[str, str]]:
        links = (fact for fact in self.stored(graph) if fact[1] == name("skos:relatedMatch"))
        return {(node, placeholder[:-1].rpartition("/")[2]) for node, _, placeholder in links}
