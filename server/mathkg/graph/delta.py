"""What one write has added to and removed from the default graph, as far as the rules need to know."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from pathlib import Path

from mathkg.model.rdf.ntriples import Fact
from mathkg.store.scratch import scratch_database

_TABLE = "CREATE TABLE {} (s, p, o, PRIMARY KEY (p, s, o)) WITHOUT ROWID;"


class Delta:
    """The triples that a write has added and removed, from which the rules update their conclusions.

    It may list a triple too many, which costs the rules time. It never lists one too few.
    """

    def __init__(self, path: Path, predicates: Collection[str], follow_up_to: int) -> None:
        self._database = scratch_database(path, _TABLE.format("added") + _TABLE.format("removed"))
        self._followed = set(predicates)
        self._added: Counter[str] = Counter()
        self._removed: set[str] = set()
        self._follow_up_to = follow_up_to
        self.wholesale: set[str] = set()
        """Predicates with so many additions that they are no longer listed."""
        self._listed = set(predicates)

    def follow_more(self, additions: int) -> None:
        """For a write that knows that listing so many more of a predicate is cheaper than starting over."""
        self._follow_up_to += additions

    def note_added(self, facts: Iterable[Fact]) -> None:
        listed = self._listed
        if not (news := [fact for fact in facts if fact[1] in listed]):
            return
        if self._removed:
            news = [fact for fact in news if not self._cancel_removal(fact)]
        self._database.executemany("INSERT OR IGNORE INTO added VALUES (?, ?, ?)", news)
        self._added.update([fact[1] for fact in news])
        for predicate in {fact[1] for fact in news}:
            if self._added[predicate] > self._follow_up_to:
                self.note_wholesale(predicate)

    def note_wholesale(self, predicate: str) -> None:
        self.wholesale.add(predicate)
        self._listed.discard(predicate)

    def note_removed(self, facts: Iterable[Fact]) -> None:
        losses = [fact for fact in facts if fact[1] in self._followed]
        self._database.executemany("INSERT OR IGNORE INTO removed VALUES (?, ?, ?)", losses)
        self._removed.update([fact[1] for fact in losses])

    def added_count(self, predicate: str) -> int:
        return self._added[predicate]

    def added(self, predicate: str) -> Iterator[Fact]:
        return self._read("added", predicate) if predicate in self._added else iter(())

    def removed(self, predicate: str) -> Iterator[Fact]:
        return self._read("removed", predicate) if predicate in self._removed else iter(())

    def touches(self, predicates: Iterable[str]) -> bool:
        return any(each in self._added or each in self._removed or each in self.wholesale for each in predicates)

    def subjects_changed(self, predicates: Iterable[str]) -> set[str] | None:
        """Those that gained or lost one of these predicates; None if they are too many to be listed."""
        wanted = set(predicates)
        assert wanted <= self._followed, "only predicates that some rule reads or concludes are followed"
        if wanted & self.wholesale:
            return None
        return {fact[0] for predicate in wanted for fact in (*self.added(predicate), *self.removed(predicate))}

    def close(self) -> None:
        self._database.close()

    def _cancel_removal(self, fact: Fact) -> bool:
        return fact[1] in self._removed and bool(
            self._database.execute("DELETE FROM removed WHERE s = ? AND p = ? AND o = ?", fact).rowcount
        )

    def _read(self, table: str, predicate: str) -> Iterator[Fact]:
        """Page by key, so that the table may change while it is read."""
        page = [("", predicate, "")]
        query = f"SELECT * FROM {table} WHERE p = ?2 AND (s, o) > (?1, ?3) ORDER BY s, o LIMIT 2000"
        while page := self._database.execute(query, page[-1]).fetchall():
            yield from page
