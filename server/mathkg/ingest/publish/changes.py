"""What to send, to bring an engine from the snapshot that it holds to the current one."""

from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

from pyoxigraph import DefaultGraph, NamedNode, Quad

from mathkg.model.errors import StoreError
from mathkg.remote.engine.layout import State, expanded_graph
from mathkg.remote.engine.run import Operation, Statement
from mathkg.store.journal import GapError, Journal
from mathkg.store.repository import Repository
from mathkg.store.scratch import scratch_database
from mathkg.store.snapshot import Snapshot

_SCHEMA = "CREATE TABLE changes (operation, graph, triple, PRIMARY KEY (operation, graph, triple)) WITHOUT ROWID;"


class Changes:
    """The quads to send to an engine. They wait on disk, each once and in the order of their graphs."""

    def __init__(self, file: Path) -> None:
        self._database = scratch_database(file, _SCHEMA)

    def gather(self, repository: Repository, state: State, current: Snapshot) -> None:
        """Raises GapError if only a full publication will do."""
        if not state.token:
            raise GapError("the last publication did not finish")
        tokens = filter(None, (state.token, state.under_way))
        touched = Journal(repository.path).touched(state.revision, tokens, current.manifest)
        rows = _resolved(touched, _held(repository, state), current)
        self._database.executemany("INSERT OR IGNORE INTO changes VALUES (?, ?, ?)", rows)

    def __len__(self) -> int:
        return int(self._database.execute("SELECT count(*) FROM changes").fetchone()[0])

    def graphs(self) -> Iterator[NamedNode]:
        return (NamedNode(name[1:-1]) for (name,) in self._database.execute("SELECT DISTINCT graph FROM changes"))

    def statements(self, operation: Operation) -> Iterator[Statement]:
        return self._database.execute("SELECT graph, triple FROM changes WHERE operation = ?", [operation])

    def close(self) -> None:
        self._database.close()


def _held(repository: Repository, state: State) -> Snapshot | None:
    """The snapshot that the engine holds exactly, if there is one and it is still here."""
    with suppress(StoreError):
        if not state.under_way and (held := repository.snapshot(state.revision)).manifest.token == state.token:
            return held
    return None


def _resolved(
    touched: Iterable[Quad], held: Snapshot | None, current: Snapshot
) -> Iterator[tuple[Operation, str, str]]:
    expanded = expanded_graph(current.iris)
    for quad in touched:
        stored = _stored(current, quad)
        before = _stored(held, quad) if held else None
        if not held or stored != before:
            graph = expanded if isinstance(quad.graph_name, DefaultGraph) else quad.graph_name
            yield "INSERT" if stored else "DELETE", str(graph), str((stored or before or quad).triple)


def _stored(snapshot: Snapshot, quad: Quad) -> Quad | None:
    """The quad as the store spells it, which is how a full publication sends it."""
    return next(snapshot.store.quads_for_pattern(quad.subject, quad.predicate, quad.object, quad.graph_name), None)
