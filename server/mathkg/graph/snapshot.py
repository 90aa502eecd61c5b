"""One published, immutable state of a store."""

import fcntl
import os
import weakref
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path

from pyoxigraph import QuerySolution, QuerySolutions, QueryTriples, Store, Triple

from mathkg.graph.iris import Iris
from mathkg.graph.manifest import Manifest
from mathkg.graph.query_file import Argument, shipped_query
from mathkg.model.errors import StoreError

GRAPH_FOLDER = "graph"


class GraphView:
    """A graph that answers the shipped queries."""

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


class Snapshot(GraphView):
    """A snapshot open for reading. It is not cleared away while this object lives, in whichever process."""

    def __init__(self, path: Path) -> None:
        self.path = path
        lease = os.open(path, os.O_RDONLY)
        weakref.finalize(self, os.close, lease)
        fcntl.flock(lease, fcntl.LOCK_SH)
        self._folder = os.fstat(lease)
        self.manifest = Manifest.read(path)
        try:
            store = Store.read_only(str(path / GRAPH_FOLDER))
        except (OSError, RuntimeError) as error:
            raise StoreError(f"the snapshot {path} is damaged ({error}): roll back or restore a backup") from error
        super().__init__(store, Iris(self.manifest.base_url))

    def is_in_place(self) -> bool:
        """False once the store was deleted, or a backup was moved into its place."""
        try:
            return os.path.samestat(self._folder, self.path.stat())
        except OSError:
            return False

    def graph_bytes(self) -> int:
        return sum(file.stat().st_size for file in (self.path / GRAPH_FOLDER).iterdir())

    @cached_property
    def cache(self) -> Path:
        """A folder for files derived from this snapshot, such as dumps. It goes when the snapshot does."""
        folder = self.path / "cache"
        folder.mkdir(exist_ok=True)
        return folder
