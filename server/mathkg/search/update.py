"""Keeping the indexes equal to what the graph would give."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory
from urllib.parse import unquote

import orjson
from pyoxigraph import Literal, NamedNode, QuerySolutions

from mathkg.graph import ledger
from mathkg.graph.documents import Document, read_documents
from mathkg.graph.editor import Editor
from mathkg.graph.ledger import Ledger
from mathkg.model.rdf.ntriples import batched, name
from mathkg.model.stand_ins import stand_in_id
from mathkg.search.building import IndexWriters, entry_of
from mathkg.search.byline_index import BylineUpdate
from mathkg.search.bylines import byline_of
from mathkg.search.document_fields import Fields, document_fields
from mathkg.search.kinds import CLASSES, DOCUMENTS, PERSONS, REMOVALS, SERIALS, SOFTWARE, Kind
from mathkg.search.resource_fields import Entry, complete
from mathkg.store.draft import Draft
from mathkg.store.query_file import Argument, shipped_query
from mathkg.store.scratch import scratch_database
from mathkg.store.snapshot import Snapshot

_MENTIONED = (PERSONS, SERIALS, SOFTWARE)
_MEANINGS = (name("mkg:person"), name("mkg:serial"))
_SCHEMA = "CREATE TABLE entries (number INTEGER PRIMARY KEY, entry);"


class IndexUpdate:
    """The changes that one write makes to the text indexes.

    A document's entry names its persons and serials, which only the rules will tell. So it waits on disk until then.
    """

    def __init__(self, view: Draft | Snapshot, folder: Path) -> None:
        """``folder`` holds the indexes of the graph before the change, or nothing."""
        self.view = view
        self.ledger = Ledger(view)
        self.writers = IndexWriters(folder)
        self._scratch = TemporaryDirectory(dir=view.folder if isinstance(view, Draft) else folder.parent)
        self._waiting = scratch_database(Path(self._scratch.name) / "entries.db", _SCHEMA)
        self.bylines = BylineUpdate(self.writers, Path(self._scratch.name) / "bylines.db")

    def put(self, number: int, document: Document | None) -> None:
        """For a writer that has the document at hand, which saves reading it back. None is for a removed one."""
        entry = None
        if document:
            fields = document_fields(document.record, (origin.source for origin in document.origins))
            entry = orjson.dumps(entry_of(DOCUMENTS, self.view.iris.document(number).value, fields))
        self._waiting.execute("INSERT OR REPLACE INTO entries VALUES (?, ?)", (number, entry))
        self.bylines.put(number, byline_of(number, document.record, document.origins) if document else None)

    def gather(self) -> bool:
        """Read the changed documents that were not put, or all if the indexes are new. Tells if there were any."""
        revision = None if self.writers.is_new else Literal(self.view.manifest.revision)
        changed = (
            self.view.iris.document_number(each.value) for each in self.ledger.subjects(ledger.REVISION, revision)
        )
        return self._read(filter(None, changed))

    def relinked(self, editor: Editor) -> set[int]:
        """The documents in which a name or title means another person or serial than it did."""
        mentions = (fact[0][1:-1] for predicate in _MEANINGS for fact in editor.delta.removed(predicate))
        return set(filter(None, map(self.view.iris.document_number, mentions)))

    def finish(self, editor: Editor | None = None) -> None:
        """Catch up with the changes of ``editor``, gathered before the rules ran, or with the whole graph."""
        changes = None if self.writers.is_new else editor
        if not editor:
            self.gather()
        if changes:
            self._read(self.relinked(changes))
        self.bylines.send()
        for batch in batched(self._waiting.execute("SELECT number, entry FROM entries"), 500):
            self._documents(dict(batch))
        for kind in _MENTIONED:
            self._resources(kind, _touched(kind, changes) if changes else None)
        if not changes or changes.graphs_changed:
            self._resources(CLASSES, None)
        self.writers.commit()

    def close(self) -> None:
        with self._scratch, closing(self._waiting), closing(self.bylines):
            self.writers.close()

    def _read(self, numbers: Iterable[int]) -> bool:
        is_waiting, has_read = "SELECT 1 FROM entries WHERE number = ?", False
        for batch in batched((n for n in numbers if not self._waiting.execute(is_waiting, (n,)).fetchone()), 200):
            documents, has_read = read_documents(self.view, batch), True
            for number in batch:
                self.put(number, documents.get(number))
        return has_read

    def _documents(self, entries: Mapping[int, bytes | None]) -> None:
        iris = {number: self.view.iris.document(number) for number in entries}
        meant: dict[tuple[NamedNode, str], set[str]] = defaultdict(set)
        for document, field, thing in self.view.select("index/document-meanings", document=iris.values()):
            if "#" not in thing.value:
                meant[document, field.value].add(unquote(thing.value.rpartition("/")[2]))
        for number, iri in iris.items():
            self.writers.delete(DOCUMENTS, [iri.value])
            self.writers.delete(REMOVALS, [iri.value])
            own: Fields = {"number": [number], "revision": [self.ledger.revision_of(iri) or 0]}
            if content := entries[number]:
                serials = [str(stand_in_id(key)) for key in meant[iri, "serial"]]
                entry = orjson.loads(content)
                own |= {"person": meant[iri, "person"], "serial": serials, "serial_id": {*serials, *entry["serial_id"]}}
                self.writers.add_entry(DOCUMENTS, entry | entry_of(DOCUMENTS, iri.value, own))
            else:
                self.writers.add(REMOVALS, iri.value, own | {"set": self.ledger.values(iri, ledger.FORMER_SET)})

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
        known = {*kind.word_fields, *kind.keys, *kind.numbers, *kind.terms}
        for iri, entry in entries.items():
            self.writers.add(kind, iri, {field: values for field, values in entry.items() if field in known})


def _touched(kind: Kind, editor: Editor) -> set[str] | None:
    """None if they are too many to follow."""
    follows, marks = (shipped_query(f"index/{kind.name}").annotations(key)[0].split() for key in ("follows", "iris"))
    things = editor.delta.subjects_changed(map(name, follows))
    if things is not None and "mkg:mergedInto" in follows:  # The one that others are merged into has their keys.
        merged = name("mkg:mergedInto")
        things |= {fact[2] for fact in (*editor.delta.added(merged), *editor.delta.removed(merged))}
    return things and {thing[1:-1] for thing in things if any(mark in thing for mark in marks)}
