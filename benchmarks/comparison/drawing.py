"""Seeded values for parameters, from the pools in ``queries/pools``."""

from heapq import nlargest
from pathlib import Path

from pyoxigraph import QuerySolutions

from benchmarks.corpus import SEED
from benchmarks.synthetic.chance import chance
from mathkg.store.query_file import QueryFile, Value
from mathkg.store.repository import Repository

QUERIES = Path(__file__).parent / "queries"


class Pools:
    """Reads the store in this process, so that no server is warmed by it."""

    def __init__(self, store: Path) -> None:
        self._snapshot = Repository(store).current()
        self._known: dict[str, dict[Value, int]] = {}

    def drawn(self, pool: str, count: int, purpose: str) -> list[Value]:
        """Each value with a chance by its weight, and none twice before the pool is used up."""
        weights, random = self._weights(pool), chance(SEED, "draw", purpose)
        values = nlargest(count, weights, key=lambda value: random.random() ** (1 / weights[value]))
        random.shuffle(values)
        return [values[turn % len(values)] for turn in range(count)] if values else []

    def largest(self, pool: str) -> Value:
        weights = self._weights(pool)
        return max(weights, key=weights.__getitem__)

    def _weights(self, pool: str) -> dict[Value, int]:
        if pool not in self._known:
            rows = self._snapshot.store.query(QueryFile.read(QUERIES / "pools" / f"{pool}.rq").text)
            assert isinstance(rows, QuerySolutions)
            pairs = sorted(((row["value"], int(row["weight"].value)) for row in rows), key=lambda pair: pair[0].value)
            self._known[pool] = {value: weight for value, weight in pairs if weight}
        return self._known[pool]
