"""RDF files. Each becomes a graph of its own."""

from collections.abc import Iterator
from dataclasses import replace

from pyoxigraph import Literal, NamedNode, Triple

from mathkg.graph.counts import count_queries
from mathkg.graph.msc import PREF_LABEL, label_clash
from mathkg.graph.skolemisation import skolemised_facts
from mathkg.ingest.collectors.collector import Collector
from mathkg.model.entries import GraphEntry, Notice
from mathkg.model.errors import InputError, Place
from mathkg.model.languages import ENGLISH
from mathkg.model.rdf.iris import split_msc_iri
from mathkg.model.rdf.vocabulary import term
from mathkg.model.stand_ins import FIRST_MINTED_NUMBER

_TYPE, _DOCUMENT = term("rdf:type"), term("schema:ScholarlyArticle")
_FAR_BEYOND_ANY_STORE = 2 * FIRST_MINTED_NUMBER
_NO_RECORDS = (
    "but RDF is loaded as triples, not as records: OAI-PMH, the REST API and exports will not have them. "
    "To copy a store, use `mathkg backup`, or `mathkg dump --all` and `mathkg restore`"
)


class GraphCollector(Collector[GraphEntry]):
    takes = (GraphEntry,)

    def start(self) -> None:
        self.places: dict[str, Place] = {}

    def accept(self, entry: GraphEntry) -> None:
        graph = self.editor.iris.graph("rdf", entry.source.name, entry.key)
        if (first := self.places.setdefault(graph.value, entry.place)) != entry.place:
            raise InputError(entry.place, f"it would replace {first}, which has the same name: rename one of them")
        existed = self.editor.view.store.contains_named_graph(graph)
        changed = self.editor.replace_graph(
            graph, skolemised_facts(self._usable(entry, graph), graph, self.editor.iris)
        )
        self.intake.claim(graph, entry.source.name)
        self.report.graphs.count("old" if existed else None, "new" if changed else "old")

    def _usable(self, entry: GraphEntry, graph: NamedNode) -> Iterator[Triple]:
        counts = documents = 0
        for triple in entry.triples:
            self._reserve_number(triple.subject)
            documents += triple.object == _DOCUMENT and triple.predicate == _TYPE
            if str(triple.predicate) in count_queries():
                counts += 1
            elif triple.predicate == PREF_LABEL and (clash := self._clash(triple, graph)):
                self.skip(entry.place, clash)
            else:
                yield triple
        if counts:
            self.report.notices.append(
                Notice(entry.place, f"{counts:,} ready counts left out: the store keeps its own")
            )
        if documents:
            self.report.notices.append(Notice(entry.place, f"it describes documents ({documents:,}), {_NO_RECORDS}"))

    def _reserve_number(self, subject: object) -> None:
        """No document will get an IRI that this RDF describes, even once the RDF is removed."""
        draft = self.transaction.draft
        if isinstance(subject, NamedNode) and subject.value.startswith(f"{draft.iris.base}doc/"):
            number = draft.iris.document_number(subject.value) or 0
            if draft.manifest.next_number <= number < _FAR_BEYOND_ANY_STORE:
                draft.manifest = replace(draft.manifest, next_number=number + 1)

    def _clash(self, triple: Triple, graph: NamedNode) -> str | None:
        """Of two overlays that translate a class into one language, the first one stands."""
        node, label = triple.subject, triple.object
        if isinstance(node, NamedNode) and isinstance(label, Literal) and label.language not in (None, ENGLISH):
            return label_clash(self.editor.view, node, label, graph) if split_msc_iri(node.value) else None
        return None
