"""Documents in the graph. One with a single source record is that record; a merged one keeps each in a named graph."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from hashlib import blake2b

from pyoxigraph import Literal, NamedNode

from mathkg.graph import ledger
from mathkg.graph.core import core_statements, read_records
from mathkg.graph.editor import Editor
from mathkg.graph.ledger import Ledger, Removal
from mathkg.graph.links import move_links
from mathkg.graph.mapping.record import RECORD
from mathkg.graph.mapping.source import FROM_SOURCE
from mathkg.model.identifiers import Identifier, identifier_set
from mathkg.model.oai_sets import sets_of
from mathkg.model.rdf.iris import Iris
from mathkg.model.rdf.ntriples import Fact, fact_of
from mathkg.model.rdf.vocabulary import term
from mathkg.model.record import Record
from mathkg.model.source_record import SourceRecord
from mathkg.store.snapshot import GraphView

_ID = term("mkg:id")


@dataclass(frozen=True)
class Document:
    """One work in the store: its number, its merged record, and the source records that it was merged from."""

    number: int
    record: Record
    origins: Sequence[SourceRecord]

    @property
    def sets(self) -> list[str]:
        return sets_of(self.record, (origin.source for origin in self.origins))


def record_graph(document: NamedNode, record_id: str) -> NamedNode:
    source, _, key = record_id.partition(" ")
    return NamedNode(f"{document.value}#record-{source}-{blake2b(key.encode(), digest_size=5).hexdigest()}")


def documents_with(view: GraphView, identifier: Identifier) -> Iterator[int]:
    for quad in view.quads(None, _ID, Literal(str(identifier))):
        subject = str(quad.subject)[1:-1]
        if "#" not in subject and (number := view.iris.document_number(subject)):
            yield number


def identifiers_of(view: GraphView, number: int) -> tuple[Identifier, ...]:
    quads = view.quads(view.iris.document(number), _ID, None)
    texts = (quad.object.value for quad in quads if isinstance(quad.object, Literal))
    return identifier_set(Identifier(*text.split(":", 1)) for text in texts)


def read_document(view: GraphView, number: int) -> Document | None:
    iri = view.iris.document(number)
    if not (record_ids := Ledger(view).values(iri, ledger.KEY)):
        return None
    record = read_records(view, [number])[number]
    if len(record_ids) == 1:
        return Document(number, record, [SourceRecord(record_ids[0], record)])
    graphs = {record_id: core_statements(view, [iri], record_graph(iri, record_id)) for record_id in record_ids}
    return Document(
        number, record, [SourceRecord(record_id, RECORD.read(iri.value, graphs[record_id])) for record_id in record_ids]
    )


class DocumentWriter:
    """The writer of documents into a draft: their triples, their source records and their ledger entries."""

    def __init__(self, editor: Editor, written: Callable[[Document, int], None]) -> None:
        """``written`` is told of each document that is added or changed, and of its revision."""
        self.written = written
        self.editor = editor
        self.iris = editor.iris
        self.ledger = Ledger(editor.view)
        self.revision = editor.view.manifest.revision

    def add(self, document: Document) -> None:
        iri = self.iris.document(document.number)
        self.editor.add_core(_core(document, self.iris))
        self._write_origins(iri, document)
        entry = _entry(iri, document, self.revision)
        if self.editor.view.origin:  # The number may have had a removed document.
            ledger.replace_entry(self.editor, iri, entry)
        else:
            self.editor.buffer.insert(entry, self.iris.ledger)
        self.written(document, self.revision)

    def replace(self, old: Document, new: Document) -> None:
        iri = self.iris.document(new.number)
        changed = self.editor.replace_core(iri, _core(new, self.iris))
        self._drop_origins(iri, old)
        self._write_origins(iri, new)
        revision = self.revision if changed else self.ledger.revision_of(iri) or self.revision
        ledger.replace_entry(self.editor, iri, _entry(iri, new, revision))
        self.written(new, revision)

    def remove(self, old: Document, successor: int | None) -> None:
        iri = self.iris.document(old.number)
        self.editor.replace_core(iri, ())
        self._drop_origins(iri, old)
        if successor:
            move_links(self.editor, iri, successor)
        removal = Removal(self.revision, self.iris.document(successor) if successor else None)
        keys = (origin.record_id for origin in old.origins)
        ledger.replace_entry(self.editor, iri, ledger.removal_entry(iri, keys, old.sets, removal))

    def _write_origins(self, iri: NamedNode, document: Document) -> None:
        for origin in document.origins if len(document.origins) > 1 else ():
            # Derived triples could name a person or serial that the merged document, and so the graph, does not have.
            facts = RECORD.facts(iri, origin.record, self.iris, derive=False)
            facts.append((str(iri), FROM_SOURCE, str(self.iris.source(origin.source))))
            self.editor.buffer.insert(facts, record_graph(iri, origin.record_id))

    def _drop_origins(self, iri: NamedNode, document: Document) -> None:
        for origin in document.origins if len(document.origins) > 1 else ():
            store, graph = self.editor.view.store, record_graph(iri, origin.record_id)
            self.editor.buffer.touched.note(map(fact_of, store.quads_for_pattern(None, None, None, graph)), graph)
            store.remove_graph(graph)


def _core(document: Document, iris: Iris) -> list[Fact]:
    iri = iris.document(document.number)
    sources = {origin.source for origin in document.origins}
    return RECORD.facts(iri, document.record, iris) + [
        (str(iri), FROM_SOURCE, str(iris.source(source))) for source in sources
    ]


def _entry(iri: NamedNode, document: Document, revision: int) -> list[Fact]:
    return ledger.live_entry(iri, ((origin.record_id, origin.digest()) for origin in document.origins), revision)
