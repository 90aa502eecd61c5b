"""Every change to a draft goes through here, so that the rules learn of it and no triple loses or gains an owner."""

from collections.abc import Collection, Iterable, Sequence
from itertools import compress

from pyoxigraph import NamedNode

from mathkg.graph import assertions
from mathkg.graph.assertions import facts_between
from mathkg.graph.buffer import Buffer, Listener
from mathkg.graph.core import ANY_CORE_PREDICATE, core_facts, has_additions, looks_core
from mathkg.graph.delta import Delta
from mathkg.model.rdf.ntriples import Fact, batched, fact_of, lines
from mathkg.store.draft import Draft
from mathkg.store.scratch import scratch_database

ALWAYS_FOLLOWED = 2000
"""So many additions with one predicate are followed one by one, however small the store."""


class Editor:
    """The one way to change a draft's graph. It tells the rules of each change, and keeps track of who asserted what.

    Changes take effect at ``flush``. Between two flushes, a resource or a graph is changed at most once.
    """

    def __init__(
        self, draft: Draft, followed: Collection[str], journal_bytes: int = 0, listener: Listener | None = None
    ) -> None:
        self.view = draft
        self.iris = draft.iris
        self.buffer = Buffer(draft.folder, journal_bytes, listener)
        # Following a triple costs several times what scanning it does.
        follow_up_to = max(ALWAYS_FOLLOWED, draft.manifest.documents // 4) if draft.origin else 0
        self.delta = Delta(draft.folder / "delta.db", followed, follow_up_to)
        self._scratch = scratch_database(
            draft.folder / "editor.db", "CREATE TABLE incoming (s, p, o, PRIMARY KEY (s, p, o)) WITHOUT ROWID;"
        )
        self._has_additions = has_additions(draft)
        self.graphs_changed = False

    def add_core(self, facts: Collection[Fact]) -> None:
        """Give a resource more triples of its own."""
        if self._has_additions:
            marks = assertions.in_named_graphs(self.view, facts)
            self.buffer.delete([fact for fact, graph in marks if graph == self.iris.additions], self.iris.additions)
        self._insert(facts)

    def replace_core(self, resource: NamedNode, facts: Collection[Fact]) -> bool:
        """Make these the triples of a resource and its parts. Tells whether they differ from the old."""
        old, new = core_facts(self.view, resource), set(facts)
        still_asserted = assertions.asserted_by_graphs(self.view, old - new)
        self._mark_as_additions(still_asserted)
        self._delete(old - new - still_asserted)
        self.add_core(new - old)
        return old != new

    def replace_graph(self, graph: NamedNode, facts: Iterable[Fact]) -> bool:
        """Make these the triples of an asserting graph, at once. Tells whether they differ from the old."""
        self.flush()
        self._scratch.execute("DELETE FROM incoming")
        self._scratch.executemany("INSERT OR IGNORE INTO incoming VALUES (?, ?, ?)", facts)
        written = self.buffer.written_bytes
        for batch in batched(map(fact_of, self.view.store.quads_for_pattern(None, None, None, graph))):
            strike = "DELETE FROM incoming WHERE s = ? AND p = ? AND o = ?"
            if gone := [fact for fact in batch if not self._scratch.execute(strike, fact).rowcount]:
                self.view.store.update(f"DELETE DATA {{ GRAPH {graph} {{ {lines(gone)} }} }}")
                self.buffer.written_bytes += len(gone)
                self.buffer.touched.note(gone, graph)
                self.retract_unless_asserted(gone)
        for batch in batched(self._scratch.execute("SELECT * FROM incoming")):
            self.buffer.insert(batch, graph)
            self._add_beside_core(batch)
        self.flush()
        self.graphs_changed |= self.buffer.written_bytes > written
        return self.buffer.written_bytes > written

    def assert_in(self, graph: NamedNode, facts: Collection[Fact]) -> None:
        """Add triples to an asserting graph, of a kind that no record, rule or other graph has."""
        self.buffer.insert(facts, graph)
        self._insert(facts)

    def withdraw(self, graph: NamedNode, facts: Collection[Fact]) -> None:
        """The reverse of ``assert_in``. For a triple that moves to another graph, it comes first."""
        self.buffer.delete(facts, graph)
        self._delete(facts)

    def drop_graph(self, graph: NamedNode) -> None:
        self.replace_graph(graph, ())
        self.view.store.remove_graph(graph)

    def conclude(self, facts: Iterable[Fact]) -> set[Fact]:
        """Add what a rule concludes. Gives those that were not there."""
        new: set[Fact] = set()
        for batch in batched(facts):
            unseen = set(batch) - new
            unseen -= assertions.present(self.view, unseen)
            self._add_beside_core(unseen)
            new |= unseen
        return new

    def conclude_all(self, queries: Sequence[tuple[str, str]]) -> bool:
        """Add very many conclusions, from pairs of a predicate and a query for its ends. False if there were none."""
        plain = [(predicate, query) for predicate, query in queries if predicate not in ANY_CORE_PREDICATE]
        found = self.buffer.insert_results(self.view.store, plain)
        for predicate, _ in compress(plain, found):
            self.delta.note_wholesale(predicate)
        for predicate, query in queries:
            if predicate in ANY_CORE_PREDICATE:
                found.append(bool(self.conclude(facts_between(self.view.store, predicate, query))))
        return any(found)

    def retract_unless_asserted(self, facts: Collection[Fact]) -> None:
        asserted = assertions.asserted_by_graphs(self.view, facts) | assertions.in_core(self.view, facts)
        unsupported = set(facts) - asserted
        self.buffer.delete(self._like_core(unsupported), self.iris.additions)
        self._delete(unsupported)

    def flush(self) -> None:
        self.buffer.flush(self.view.store)

    def flush_early(self) -> None:
        self.buffer.flush_early(self.view.store)

    def close(self) -> None:
        for resource in (self.buffer, self.delta, self._scratch):
            resource.close()

    def _add_beside_core(self, facts: Collection[Fact]) -> None:
        like_core = self._like_core(facts)
        self._mark_as_additions(like_core - assertions.in_core(self.view, like_core))
        self._insert(facts)

    def _like_core(self, facts: Iterable[Fact]) -> set[Fact]:
        return {fact for fact in facts if looks_core(fact[0], fact[1], self.iris)}

    def _mark_as_additions(self, facts: Collection[Fact]) -> None:
        self._has_additions |= bool(facts)
        self.buffer.insert(facts, self.iris.additions)

    def _insert(self, facts: Collection[Fact]) -> None:
        self.buffer.insert(facts)
        self.delta.note_added(facts)

    def _delete(self, facts: Collection[Fact]) -> None:
        self.buffer.delete(facts)
        self.delta.note_removed(facts)
