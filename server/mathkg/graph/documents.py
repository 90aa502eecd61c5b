"""Documents in the graph. One with a single source record is that record; a merged one keeps each in a named graph."""

from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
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
from mathkg.graph.mapping.values import integer
from mathkg.model.identifiers import Identifier, identifier_set
from mathkg.model.oai import sets_of
from mathkg.model.rdf.iris import Iris
from mathkg.model.rdf.ntriples import Fact, fact_of, literal
from mathkg.model.rdf.vocabulary import term
from mathkg.model.record import Record
from mathkg.model.source_record import CORRECTIONS, Provenance, SourceRecord, source_of
from mathkg.store.snapshot import GraphView

_ID, _CORRECTED_FIELD = term("mkg:id"), term("mkg:correctedField")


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
    return read_documents(view, [number]).get(number)


def read_documents(view: GraphView, numbers: Iterable[int]) -> dict[int, Document]:
    """Those of the documents that the ledger has."""
    entries = {number: found for number in numbers if (found := Ledger(view).records_of(number)[0])}
    records = read_records(view, entries)
    return {number: _document(view, number, records.get(number, Record()), entries[number]) for number in entries}


def _document(view: GraphView, number: int, record: Record, provenances: Mapping[str, Provenance]) -> Document:
    if len(provenances) == 1:
        [(record_id, provenance)] = provenances.items()
        return Document(number, record, [SourceRecord(record_id, record, provenance=provenance)])
    return Document(number, record, [_origin(view, view.iris.document(number), *each) for each in provenances.items()])


def _origin(view: GraphView, iri: NamedNode, record_id: str, provenance: Provenance) -> SourceRecord:
    graph = record_graph(iri, record_id)
    quads = view.quads(iri, _CORRECTED_FIELD, None, graph) if source_of(record_id) == CORRECTIONS else ()
    fields = frozenset(quad.object.value for quad in quads if isinstance(quad.object, Literal))
    return SourceRecord(record_id, RECORD.read(iri.value, core_statements(view, [iri], graph)), fields, provenance)


class DocumentWriter:
    """The writer of documents into a draft: their triples, their source records and their ledger entries."""

    def __init__(self, editor: Editor, written: Callable[[int, Document | None], None]) -> None:
        """``written`` is told of each document that is added or changed, and with None of each that is removed."""
        self.written = written
        self.editor = editor
        self.iris = editor.iris
        self.ledger = Ledger(editor.view)
        self.revision = editor.view.manifest.revision

    def add(self, document: Document) -> None:
        iri = self.iris.document(document.number)
        self.editor.add_core(_core(document, self.iris))
        self._write_origins(iri, document)
        entry = ledger.live_entry(iri, document.origins, self.revision)
        if self.editor.view.origin:  # The number may have had a removed document.
            ledger.replace_entry(self.editor, iri, entry)
        else:
            self.editor.buffer.insert(entry, self.iris.ledger)
        self.written(document.number, document)

    def replace(self, old: Document, new: Document) -> None:
        iri = self.iris.document(new.number)
        changed = self.editor.replace_core(iri, _core(new, self.iris))
        self._drop_origins(iri, old)
        self._write_origins(iri, new)
        revision = self.revision if changed else self.ledger.revision_of(iri) or self.revision
        ledger.replace_entry(self.editor, iri, ledger.live_entry(iri, new.origins, revision))
        self.written(new.number, new)

    def remove(self, old: Document, successor: int | None) -> None:
        iri = self.iris.document(old.number)
        self.editor.replace_core(iri, ())
        self._drop_origins(iri, old)
        if successor:
            move_links(self.editor, iri, successor)
        removal = Removal(self.revision, self.iris.document(successor) if successor else None)
        ledger.replace_entry(self.editor, iri, ledger.removal_entry(iri, old.origins, old.sets, removal))
        self.written(old.number, None)

    def touch(self, number: int) -> None:
        """Count a document as changed in this write, although its record is not."""
        iri = self.iris.document(number)
        entry = [fact for fact in self.ledger.entry(iri) if fact[1] != str(ledger.REVISION)]
        ledger.replace_entry(self.editor, iri, [*entry, (str(iri), str(ledger.REVISION), integer(self.revision))])

    def move(self, number: int, moved: Mapping[str, Provenance]) -> None:
        """Note where some of a document's records are now found. The document itself has not changed."""
        iri, old = self.iris.document(number), self.ledger.records_of(number)[0]
        before, after = (set(ledger.provenance_facts(iri, each)) for each in (old, {**old, **moved}))
        self.editor.buffer.delete(before - after, self.iris.ledger)
        self.editor.buffer.insert(after - before, self.iris.ledger)

    def _write_origins(self, iri: NamedNode, document: Document) -> None:
        for origin in document.origins if len(document.origins) > 1 else ():
            # Derived triples could name a person or serial that the merged document, and so the graph, does not have.
            facts = RECORD.facts(iri, origin.record, self.iris, derive=False)
            facts.append((str(iri), FROM_SOURCE, str(self.iris.source(origin.source))))
            facts += [(str(iri), str(_CORRECTED_FIELD), literal(path)) for path in origin.corrected_fields]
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
