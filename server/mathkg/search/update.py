"""Keeping the indexes equal to what the graph would give."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from pathlib import Path

from pyoxigraph import NamedNode, QuerySolutions

from mathkg.graph import ledger
from mathkg.graph.core import read_records
from mathkg.graph.documents import Document
from mathkg.graph.editor import Editor
from mathkg.graph.ledger import Ledger
from mathkg.model.rdf.ntriples import batched, name
from mathkg.model.record import Record
from mathkg.model.source_record import source_of
from mathkg.search.building import IndexWriters
from mathkg.search.document_fields import document_fields
from mathkg.search.kinds import CLASSES, DOCUMENTS, PERSONS, REMOVALS, SERIALS, SOFTWARE, Kind
from mathkg.search.resource_fields import Entry, complete
from mathkg.store.query_file import Argument, shipped_query
from mathkg.store.snapshot import GraphView

_MENTIONED = (PERSONS, SERIALS, SOFTWARE)


class IndexUpdate:
    """The changes that one write makes to the text indexes."""

    def __init__(self, view: GraphView, folder: Path) -> None:
        """``folder`` holds the indexes of the graph before the change, or nothing."""
        self.view = view
        self.ledger = Ledger(view)
        self.writers = IndexWriters(folder)
        self._done: set[int] = set()

    def put(self, document: Document, revision: int) -> None:
        """For a writer that has the record at hand, which saves reading it back."""
        self._put(document.number, document.record, (origin.source for origin in document.origins), revision)

    def finish(self, editor: Editor | None = None) -> None:
        """Catch up with the changes of ``editor``, or with the whole graph if the indexes are new."""
        changes = None if self.writers.is_new else editor
        if changes:
            self._documents(self.ledger.changed_in(changes.view.manifest.revision))
        else:
            self._documents(self.ledger.subjects(ledger.REVISION, None))
        for kind in _MENTIONED:
            self._resources(kind, _touched(kind, changes) if changes else None)
        if not changes or changes.graphs_changed:
            self._resources(CLASSES, None)
        self.writers.commit()

    def _put(self, number: int, record: Record, sources: Iterable[str], revision: int) -> None:
        iri = self.view.iris.document(number).value
        self._forget(iri)
        self.writers.add(
            DOCUMENTS, iri, document_fields(record, sources) | {"number": [number], "revision": [revision]}
        )
        self._done.add(number)

    def _forget(self, iri: str) -> None:
        self.writers.delete(DOCUMENTS, [iri])
        self.writers.delete(REMOVALS, [iri])

    def _documents(self, documents: Iterable[NamedNode]) -> None:
        numbers = (self.view.iris.document_number(document.value) for document in documents)
        for batch in batched((number for number in numbers if number and number not in self._done), 200):
            records = read_records(self.view, batch)
            for number in batch:
                iri = self.view.iris.document(number)
                revision = self.ledger.revision_of(iri) or 0
                if number in records:
                    self._put(number, records[number], map(source_of, self.ledger.values(iri, ledger.KEY)), revision)
                else:
                    self._forget(iri.value)
                    sets = self.ledger.values(iri, ledger.FORMER_SET)
                    self.writers.add(REMOVALS, iri.value, {"number": [number], "revision": [revision], "set": sets})

    def _resources(self, kind: Kind, touched: Collection[str] | None) -> None:
        """Index these anew, or with None all of the kind."""
        if touched is not None:
            for batch in batched(touched):
                self.writers.delete(kind, batch)
                self._add(kind, thing=map(NamedNode, batch))
            return
        self.writers.clear(kind)
        if kind is PERSONS:  # They grow with the documents, so they must not all be in memory at once.
            for persons in batched(row[0] for row in self.view.select("index/all-persons")):
                self._add(kind, thing=persons)
        else:
            self._add(kind)

    def _add(self, kind: Kind, **arguments: Argument) -> None:
        rows = self.view.select(f"index/{kind.name}", **arguments)
        assert isinstance(rows, QuerySolutions)
        columns = [variable.value for variable in rows.variables[1:]]
        things: dict[str, set[tuple[str, str]]] = defaultdict(set)
        for thing, *values in rows:
            things[thing.value].update((c, value.value) for c, value in zip(columns, values, strict=True) if value)
        entries: dict[str, Entry] = {iri: defaultdict(list) for iri in things}
        for iri, pairs in things.items():
            for column, text in sorted(pairs):
                entries[iri][column].append(text)
        complete(self.view, kind, entries)
        known = {*kind.word_fields, *kind.keys, *kind.numbers}
        for iri, entry in entries.items():
            self.writers.add(kind, iri, {field: values for field, values in entry.items() if field in known})


def _touched(kind: Kind, editor: Editor) -> set[str] | None:
    """None if they are too many to follow."""
    follows, marks = (shipped_query(f"index/{kind.name}").annotations(key)[0].split() for key in ("follows", "iris"))
    things = editor.delta.subjects_changed(map(name, follows))
    return things and {thing[1:-1] for thing in things if any(mark in thing for mark in marks)}
