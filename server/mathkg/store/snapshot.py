"""One published, immutable state of a store."""

import os
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from pyoxigraph import (
    DefaultGraph,
    NamedNode,
    Quad,
    QuerySolution,
    QuerySolutions,
    QueryTriples,
    RdfFormat,
    Store,
    Triple,
    serialize,
)

from mathkg.model.faults import read_failure
from mathkg.model.rdf.iris import Iris
from mathkg.store.files import CACHE_FOLDER, contents
from mathkg.store.inventory import GRAPH_FOLDER, Inventory
from mathkg.store.locks import Lease
from mathkg.store.manifest import Manifest
from mathkg.store.permissions import is_own
from mathkg.store.private_cache import PrivateCache
from mathkg.store.query_file import Argument, Value, shipped_query


class GraphView:
    """A graph that answers the shipped queries. An external engine can stand in for its methods, but not for
    ``store``, which is for writes and for jobs on the whole graph.
    """

    def __init__(self, store: Store, iris: Iris) -> None:
        self.store = store
        self.iris = iris

    def select(self, query: str, /, **arguments: Argument) -> Iterator[QuerySolution]:
        """The rows of ``queries/{query}.rq``. They must be read on the thread that asked."""
        rows = self.store.query(shipped_query(query).bind(arguments))
        assert isinstance(rows, QuerySolutions), f"{query} is not a SELECT query"
        return rows

    def construct(self, query: str, /, **arguments: Argument) -> Iterator[Triple]:
        triples = self.store.query(shipped_query(query).bind(arguments))
        assert isinstance(triples, QueryTriples), f"{query} is not a CONSTRUCT query"
        return triples

    def n_triples(self, query: str, /, **arguments: Argument) -> str:
        """What ``construct`` gives, at half the cost of visiting each triple from Python."""
        triples, syntax = self.construct(query, **arguments), RdfFormat.N_TRIPLES
        text = (
            triples.serialize(format=syntax) if isinstance(triples, QueryTriples) else serialize(triples, None, syntax)
        )
        return (text or b"").decode()

    def first(self, query: str, count: int, /, **arguments: Value) -> list[QuerySolution]:
        return list(islice(self.select(query, **arguments), count))

    def quads(
        self,
        subject: NamedNode | None,
        predicate: NamedNode | None,
        value: Value | None,
        graph: NamedNode | None = None,
    ) -> Iterator[Quad]:
        """Those that match, in ``graph`` or else in the default graph."""
        return self.store.quads_for_pattern(subject, predicate, value, graph or DefaultGraph())

    def has_graph(self, graph: NamedNode) -> bool:
        return self.store.contains_named_graph(graph)


class Snapshot(GraphView):
    """A snapshot open for reading. It is not cleared away while this object lives, in whichever process."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._lease = Lease(path)
        self.manifest = Manifest.read(path)
        self.private_cache = PrivateCache(path, self.manifest.token)
        self.inventory = Inventory(path)
        self.inventory.check_graph()
        try:
            store = Store.read_only(str(path / GRAPH_FOLDER))
        except (OSError, RuntimeError) as error:
            raise read_failure(f"the snapshot {path}", error, "restore a backup") from error
        super().__init__(store, Iris(self.manifest.base_url))

    @property
    def local(self) -> "Snapshot":
        """The same revision, read from this machine even if an engine answers for it otherwise."""
        return self

    def is_in_place(self) -> bool:
        """False once the store was deleted, or a backup was moved into its place."""
        return self._lease.is_in_place()

    def graph_bytes(self) -> int:
        return sum(file.stat().st_size for file in contents(self.path / GRAPH_FOLDER))

    def has_own_cache(self) -> bool:
        """False if the store is read-only, or another user's."""
        folder = self.path / CACHE_FOLDER
        return is_own(self.path.parent.parent) and is_own(folder if os.path.lexists(folder) else self.path)

    @property
    def cache(self) -> Path:
        """A folder for files derived from this snapshot, such as dumps: its own, or one in the private cache."""
        if not self.has_own_cache():
            return self.private_cache.folder()
        (folder := self.path / CACHE_FOLDER).mkdir(exist_ok=True)
        return folder
