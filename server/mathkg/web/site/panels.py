"""The answer to a shipped named query, ready to be a table or a chart that links to its query."""

import math
from dataclasses import dataclass
from functools import cache

from mathkg.http.context import settings_of, snapshot
from mathkg.query.columnar import Columnar
from mathkg.query.named import rows_of, sparql_of
from mathkg.query.settings import QueryLimits

_WIDTH, _HEIGHT = 600, 150
_columnar = cache(Columnar)


@dataclass(frozen=True)
class Bar:
    year: int
    count: int
    x: float
    width: float
    height: float
    is_labelled: bool


@dataclass(frozen=True)
class Panel:
    rows: list[dict[str, str]]
    total: int
    """How many rows there are before the cut."""
    sparql: str

    def bars(self, year: str, count: str) -> list[Bar]:
        """One for each year from the first to the last, so that gaps show."""
        counts = {int(row[year]): int(row[count]) for row in self.rows if row.get(year, "").isdigit()}
        years = range(min(counts, default=0), max(counts, default=-1) + 1)
        step, tallest = _WIDTH / max(len(years), 8), max(counts.values(), default=1) or 1
        every = next(n for n in (1, 2, 5, 10, 20, 50, 100, 500, math.inf) if n * step >= 55)
        return [
            Bar(
                each,
                counts.get(each, 0),
                index * step,
                0.85 * step,
                _HEIGHT * counts.get(each, 0) / tallest,
                not each % every,
            )
            for index, each in enumerate(years)
        ]


def panel(name: str, /, limit: int | None = None, **arguments: str) -> Panel:
    sparql = sparql_of(snapshot(), name, **arguments)
    rows = rows_of(snapshot(), sparql, _columnar(settings_of(QueryLimits)))
    return Panel(rows[:limit], len(rows), sparql.removesuffix("\nOFFSET 0"))
