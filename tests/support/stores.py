"""Small stores, written through the same path as a load."""

from pyoxigraph import DefaultGraph

from mathkg.graph.core import read_records
from mathkg.ingest.collectors import take_in
from mathkg.ingest.transaction import Writer
from mathkg.model.entries import ClassEntry, RecordEntry, Source, msc_source
from mathkg.model.errors import Place
from mathkg.model.identifiers import Identifier, identifier_set
from mathkg.model.msc.classes import MscClass
from mathkg.model.rdf.ntriples import fact_of
from mathkg.model.rdf.vocabulary import PREFIXES, compact
from mathkg.model.record import Record
from mathkg.store.repository import Repository

HERE = Place("test")
TURTLE_PREFIXES = "".join(
    f"@prefix {prefix}: <{iri}> .\n"
    for prefix, iri in (
        PREFIXES
        | {"doc": "http://localhost:8000/doc/", "ex": "http://example.org/"}
        | {name: f"http://www.w3.org/2000/10/swap/{name}#" for name in ("log", "math", "string")}
    ).items()
)


def ids(**values):
    return identifier_set(Identifier(name, str(value)) for name, value in values.items() if value)


def paper(de=None, *, source="test", key=None, doi=None, zbl=None, **fields):
    record = Record(identifiers=ids(de=de, doi=doi, zbl=zbl), **fields)
    return RecordEntry(HERE, Source(source), key or str(de), record)


def classes(version, *codes):
    return [ClassEntry(HERE, msc_source(version), MscClass(version, code, f"Class {code}")) for code in codes]


class SmallStore:
    def __init__(self, path):
        self.repository = Repository(path)
        self.writer = Writer(self.repository)

    @property
    def snapshot(self):
        return self.repository.current()

    def put(self, *entries):
        with self.writer.transaction("test") as transaction:
            return take_in(transaction, entries)

    def record(self, number):
        return read_records(self.snapshot, [number]).get(number)

    def facts(self):
        return set(map(fact_of, self.snapshot.store.quads_for_pattern(None, None, None, DefaultGraph())))

    def rows(self, pattern):
        """The matches of a graph pattern, with short names and the variables in alphabetical order."""
        snapshot = self.snapshot
        prefixes = PREFIXES | {"doc": snapshot.iris.base + "doc/", "ex": "http://example.org/"}
        found = snapshot.store.query(f"SELECT * WHERE {{ {pattern} }}", prefixes=prefixes)
        names = sorted(variable.value for variable in found.variables)
        rows = [tuple(compact(row[name].value).removeprefix(snapshot.iris.base) for name in names) for row in found]
        return sorted(row[0] if len(row) == 1 else row for row in rows)
