"""Bringing one engine to one snapshot."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import islice

from pyoxigraph import NamedNode

from mathkg.ingest.publish.changes import Changes
from mathkg.ingest.transaction import Progress
from mathkg.model.rdf.iris import Iris
from mathkg.model.rdf.ntriples import batched, fact_of, lines_in_pieces
from mathkg.remote.engine.client import Engine, EngineError
from mathkg.remote.engine.graphs import GRAPHS_AT_ONCE, count, first_occupied, read_state, unlisted
from mathkg.remote.engine.layout import State, expanded_graph, has_quads, published_graphs, quads_of, state_graph
from mathkg.remote.engine.run import Operation, Run, Statement, TripleError
from mathkg.store.journal import GapError, Journal
from mathkg.store.pins import Pin, read_pins, set_pins
from mathkg.store.repository import Repository


@dataclass(frozen=True)
class PublishReport:
    revision: int
    inserted: int
    deleted: int = 0
    full_because: str | None = None
    """None if only changes were sent."""


class Publication:
    """One run of ``mathkg publish``, which brings an engine to a snapshot."""

    def __init__(self, repository: Repository, engine: Engine, batch: int, progress: Progress) -> None:
        self.repository, self.engine, self.batch, self.progress = repository, engine, batch, progress
        self.snapshot = repository.current()
        self.iris, manifest = self.snapshot.iris, self.snapshot.manifest
        self.pin = Pin(engine.url, manifest.revision, manifest.token, manifest.base_url)

    def by_changes(self, changes: Changes) -> PublishReport:
        """Raises GapError if only a full publication will do."""
        state = self._continuable_state()
        if state.token == self.pin.token and not state.under_way:
            return PublishReport(self.pin.revision, 0)
        self.progress("Finding the changes", 0, None)
        changes.gather(self.repository, state, self.snapshot)
        self._refuse_graphs_of_others(changes.graphs())
        run, total = self._begin(state, keep_held=True), len(changes)
        for graphs in _groups(changes.graphs()):
            run.claim(graphs)
        try:
            deleted = self._send(run, "DELETE", changes.statements("DELETE"), 0, total)
        except TripleError as error:  # It may be there from a failed insertion, and only clearing is sure.
            raise GapError(str(error)) from error
        self._send(run, "INSERT", changes.statements("INSERT"), deleted, total)
        for graphs in _groups(graph for graph in changes.graphs() if not has_quads(self.snapshot, graph)):
            run.drop(graphs)
        run.finish(self.pin.revision)
        return PublishReport(self.pin.revision, total - deleted, deleted)

    def in_full(self, reason: str) -> PublishReport:
        if not (state := read_state(self.engine, self.iris)):
            self._refuse_graphs_of_others([state_graph(self.iris)])
        self._refuse_graphs_of_others(published_graphs(self.snapshot))
        self.progress(f"Publishing in full, because {reason}", 0, None)
        run, sent, total = self._begin(state, keep_held=False), 0, len(self.snapshot.store)
        run.clear()
        for graphs in _groups(published_graphs(self.snapshot)):
            run.claim(graphs)
            expected = 0
            for size in self._fill(run, graphs):
                expected += size
                self.progress("Sending", sent + expected, total)
            self._verify(graphs, expected)
            sent += expected
        run.finish(self.pin.revision)
        return PublishReport(self.pin.revision, sent, full_because=reason)

    def _fill(self, run: Run, graphs: Sequence[NamedNode]) -> Iterator[int]:
        """A large graph is uploaded by itself. Small ones share the requests."""
        large = [graph for graph in graphs if any(islice(quads_of(self.snapshot, graph), self.batch, None))]
        for graph in large:
            yield from run.fill(graph, self._n_triples(graph), self.batch)
        small = (graph for graph in graphs if graph not in large)
        statements = ((str(graph), str(quad.triple)) for graph in small for quad in quads_of(self.snapshot, graph))
        yield from run.send("INSERT", statements, self.batch)

    def _n_triples(self, graph: NamedNode) -> Iterator[bytes]:
        from mathkg.columns.exports import n_triples  # Most commands never need the translator that it loads.

        from_columns = n_triples(self.snapshot) if graph == expanded_graph(self.iris) else None
        return from_columns or lines_in_pieces(map(fact_of, quads_of(self.snapshot, graph)))

    def _continuable_state(self) -> State:
        if not (state := read_state(self.engine, self.iris)):
            if not (pins := self._pins()):
                raise GapError("the engine holds nothing of this store")
            is_rebased = any(pin.base_url != self.iris.base for pin in pins)
            raise GapError(
                "the base URL has changed" if is_rebased else "the engine no longer holds the last publication"
            )
        for graph in (expanded_graph(self.iris), self.iris.ledger):
            if state.token and has_quads(self.snapshot, graph) and not first_occupied(self.engine, [graph]):
                raise GapError(f"{graph} is empty in the engine")
        return state

    def _begin(self, state: State | None, *, keep_held: bool) -> Run:
        for pin in self._pins():
            if pin.base_url != self.iris.base:
                self._withdraw(pin)
        tokens = (state.token, state.under_way) if state else ()
        held = [pin for pin in self._pins() if pin.token in tokens and pin != self.pin]
        set_pins(self.repository.path, self.engine.url, [*held, self.pin])
        Journal(self.repository.path).start()
        return Run(self.engine, self.iris, state, self.pin.token, keep_held=keep_held)

    def _withdraw(self, pin: Pin) -> None:
        """Remove what we published before a rebase, unless another store has since published under that base URL."""
        state = read_state(self.engine, former := Iris(pin.base_url))
        if state and pin.token in (state.token, state.under_way):
            Run(self.engine, former, state, pin.token, keep_held=False).withdraw()

    def _pins(self) -> list[Pin]:
        return [pin for pin in read_pins(self.repository.path) if pin.url == self.engine.url]

    def _refuse_graphs_of_others(self, graphs: Iterable[NamedNode]) -> None:
        for group in _groups(graphs):
            if graph := first_occupied(self.engine, unlisted(self.engine, self.iris, group)):
                raise EngineError(
                    f"{self.engine.url} has a graph {graph} that mathkg did not put there: drop it, or give the "
                    "store other names with `mathkg rebase`"
                )

    def _send(self, run: Run, operation: Operation, statements: Iterable[Statement], done: int, total: int) -> int:
        sent = 0
        for size in run.send(operation, statements, self.batch):
            sent += size
            self.progress("Sending", done + sent, total)
        return sent

    def _verify(self, graphs: Sequence[NamedNode], expected: int) -> None:
        if count(self.engine, graphs) == expected:
            return
        for graph in graphs:
            if (theirs := count(self.engine, [graph])) != (ours := sum(1 for _ in quads_of(self.snapshot, graph))):
                raise EngineError(f"{self.engine.url} counts {theirs:,} triples in {graph}, but was sent {ours:,}")


def _groups(graphs: Iterable[NamedNode]) -> Iterator[list[NamedNode]]:
    return batched(graphs, GRAPHS_AT_ONCE)
