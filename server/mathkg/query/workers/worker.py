"""The program of a worker process: it answers one query after another, and keeps the snapshot open between them."""

import io
import select
import sys
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from multiprocessing.connection import Connection
from pathlib import Path
from traceback import format_exc
from typing import IO, cast

from mathkg.model.errors import MathkgError
from mathkg.model.faults import damage_in
from mathkg.query.columnar import Columnar
from mathkg.query.settings import QueryLimits
from mathkg.query.sparql.job import Piece, Query, WorkerError
from mathkg.query.workers.confinement import cap_memory, die_after, die_with_parent
from mathkg.query.workers.evaluate import evaluate
from mathkg.store.repository import is_current, open_snapshot
from mathkg.store.snapshot import Snapshot

_PIECE_BYTES = 1 << 18
_IDLE_MILLISECONDS = 500


class _Output(io.RawIOBase):
    """Holds back what is written, so that a small result travels as one message."""

    def __init__(self, parent: Connection) -> None:
        self._parent = parent
        self.unsent = bytearray()

    def write(self, content: bytes) -> int:  # type: ignore[override]
        self.unsent += content
        if len(self.unsent) >= _PIECE_BYTES:
            self._parent.send(Piece(bytes(self.unsent)))
            self.unsent.clear()
        return len(content)


class _Worker:
    def __init__(self, parent: Connection, limits: QueryLimits, scratch: Path) -> None:
        self._parent, self._limits, self._scratch = parent, limits, scratch
        self._columnar = Columnar(limits, scratch, self._opening_columns)
        self._snapshot: Snapshot | None = None

    def serve(self) -> None:
        incoming = select.poll()
        incoming.register(self._parent, select.POLLIN)
        self._parent.send(None)  # Ready.
        while True:
            while not incoming.poll(_IDLE_MILLISECONDS if self._snapshot else None):
                self._release_if_outdated()
            self._answer(*self._parent.recv())

    def _answer(self, folder: str, token: str, query: Query) -> None:
        output = _Output(self._parent)
        die_after(self._limits.query_timeout)
        try:
            how = evaluate(self._open(folder, token), query, self._limits, self._columnar, cast(IO[bytes], output))
            self._parent.send(Piece(bytes(output.unsent), *how))
        except MathkgError as error:
            self._parent.send(error)
        except MemoryError:
            raise  # The parent reads it from our last words, as it does when Oxigraph runs out.
        except Exception as error:
            self._parent.send(damage_in(error) or WorkerError(f"a query worker failed:\n{format_exc()}"))
        die_after(0)

    def _open(self, folder: str, token: str) -> Snapshot:
        if not self._snapshot or self._snapshot.manifest.token != token:
            self._snapshot = None
            with self._uncapped():
                self._snapshot = open_snapshot(Path(folder))
        return self._snapshot

    @contextmanager
    def _uncapped(self) -> Iterator[None]:
        """What it takes to open something does not count against a query."""
        cap_memory(0)
        try:
            yield
        finally:
            cap_memory(self._limits.query_memory_mb)

    def _opening_columns(self) -> AbstractContextManager[None]:
        self._scratch.mkdir(0o700, exist_ok=True)
        return self._uncapped()

    def _release_if_outdated(self) -> None:
        """A writer cannot clear away a snapshot that is open."""
        if self._snapshot and not is_current(self._snapshot):
            self._snapshot = None


if __name__ == "__main__":
    die_with_parent()
    with suppress(EOFError):
        connection = Connection(int(sys.argv[1]))
        _Worker(connection, *connection.recv()).serve()
