"""Changes on their way into a store."""

from collections.abc import Iterable
from pathlib import Path

from pyoxigraph import NamedNode, QueryTriples, RdfFormat, Store

from mathkg.graph.ntriples import Fact, batched, lines

_BULK_BYTES = 2 << 20
"""Beyond this, writing table files directly beats a transaction."""
_CHUNK_BYTES = 96 << 20
"""The bulk loader's memory grows with what it is given at once."""


class Buffer:
    """Spools insertions and deletions to disk. The store sees them at ``flush``: first all deletions, then the rest."""

    def __init__(self, folder: Path) -> None:
        self._insertions = (folder / "insertions.nq").open("w+b")
        self._deletions = (folder / "deletions.ru").open("w+b")
        self.written_bytes = 0

    def insert(self, facts: Iterable[Fact], graph: NamedNode | None = None) -> None:
        self._insertions.write(lines(facts, graph).encode())

    def insert_serialized(self, triples: QueryTriples) -> int:
        """Without passing each triple through Python. Gives the number of bytes."""
        start = self._insertions.tell()
        triples.serialize(self._insertions, RdfFormat.N_TRIPLES)
        return self._insertions.tell() - start

    def delete(self, facts: Iterable[Fact], graph: NamedNode | None = None) -> None:
        for batch in batched(facts):
            data = lines(batch).replace("\n", " ")
            self._deletions.write((f"GRAPH {graph} {{ {data} }}\n" if graph else data + "\n").encode())

    def flush(self, store: Store) -> None:
        size = self._insertions.tell()
        self.written_bytes += size + self._deletions.tell()
        self._deletions.seek(0)
        while blocks := self._deletions.readlines(1 << 20):
            store.update(f"DELETE DATA {{ {b''.join(blocks).decode()} }}")
        self._insertions.seek(0)
        load = store.bulk_load if size > _BULK_BYTES else store.load
        while chunk := self._insertions.read(_CHUNK_BYTES) + self._insertions.readline():
            load(chunk, RdfFormat.N_QUADS, lenient=True)
        for spool in (self._deletions, self._insertions):
            spool.seek(0)
            spool.truncate()

    def close(self) -> None:
        self._insertions.close()
        self._deletions.close()
