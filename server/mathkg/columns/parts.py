"""Writing the Parquet files, and folding changes into them. A file that no change reaches stays as it is."""

import secrets
from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from pathlib import Path

from mathkg.columns.database import Database, files_sql, path_sql
from mathkg.columns.layout import Layout, Part, Statistics
from mathkg.columns.rows import COLUMNS, latest_sql

OWN_FILE_FROM = 20_000
"""A predicate with so many triples has a file of its own."""
_FREQUENT_FROM, _MOST_FREQUENT = 100, 400
_OPTIONS = "FORMAT parquet, COMPRESSION lz4_raw"


def write_rows(database: Database, rows: str, path: Path, parameters: object = ()) -> int:
    """Tells how many there were."""
    [(count,)] = database.execute(f"COPY ({rows}) TO {path_sql(path)} ({_OPTIONS})", parameters).fetchall()
    return int(count)


def write_part(
    database: Database, folder: Path, rows: str, parameters: object = (), *, is_shared: bool = False
) -> Part | None:
    """None if there are no rows. A name is never used again, so equal names mean equal files in all snapshots."""
    path = folder / f"{secrets.token_hex(8)}.parquet"
    if count := write_rows(database, f"SELECT {COLUMNS} FROM ({rows})", path, parameters):
        return Part(path.name, _statistics(database, path, count), is_shared)
    path.unlink()
    return None


def parts_sql(folder: Path, parts: Collection[Part]) -> str:
    return f"read_parquet({files_sql(folder / part.name for part in parts)})"


def folded(database: Database, layout: Layout, changes: str | None) -> Layout:
    """``changes`` is a query for rows with a ``step``. The small files are joined in any case."""
    counts: dict[str, int] = defaultdict(int)
    if changes:
        counts.update(database.execute(f"SELECT p, count(*) FROM ({changes}) GROUP BY p").fetchall())
    taken = list(_to_rewrite(database, layout, changes, counts))
    for part in taken:
        for predicate, statistics in part.predicates.items():
            counts[predicate] += statistics.rows
    large = sorted(predicate for predicate, count in counts.items() if count >= OWN_FILE_FROM)
    small = sorted(counts.keys() - set(large))
    written = [_write_large(database, layout.folder, _rows_of(layout, taken, changes, [p]), p) for p in large]
    if small:
        rows = f"SELECT * FROM ({latest_sql(_rows_of(layout, taken, changes, small))}) WHERE step % 2 = 1 ORDER BY p, s"
        written.append(write_part(database, layout.folder, rows, small, is_shared=True))
    return Layout(layout.folder, (*(part for part in layout.parts if part not in taken), *filter(None, written)))


def _to_rewrite(database: Database, layout: Layout, changes: str | None, counts: dict[str, int]) -> Iterator[Part]:
    """The small ones, those that have a changed triple, and those that are no longer much larger than their news."""
    news = dict(counts)
    for part in sorted(layout.parts, key=lambda part: (not part.is_shared, part.rows)):
        predicate = next(iter(part.predicates), "")
        is_small = part.is_shared or part.rows < max(OWN_FILE_FROM, 2 * news.get(predicate, 0))
        if is_small or (counts.get(predicate) and changes and _has_any(database, layout, part, changes)):
            news |= {name: news.get(name, 0) + each.rows for name, each in part.predicates.items()}
            yield part


def _has_any(database: Database, layout: Layout, part: Part, changes: str) -> bool:
    changed = f"(SELECT * FROM ({changes}) WHERE p = $1)"
    query = f"SELECT 1 FROM {parts_sql(layout.folder, [part])} SEMI JOIN {changed} USING (s_key, o_key) LIMIT 1"
    return bool(database.execute(query, list(part.predicates)).fetchall())


def _rows_of(layout: Layout, parts: Collection[Part], changes: str | None, predicates: Sequence[str]) -> str:
    """Those with the predicates, which are its parameters. What the files had counts as added in the first step."""
    places = {predicate: f"${place}" for place, predicate in enumerate(predicates, 1)}
    sources = [f"SELECT {COLUMNS}, step FROM ({changes}) WHERE p IN ({', '.join(places.values())})"] if changes else []
    for part in parts:
        if own := [places[predicate] for predicate in part.predicates if predicate in places]:
            file = parts_sql(layout.folder, [part])
            sources.append(f"SELECT {COLUMNS}, 1 AS step FROM {file} WHERE p IN ({', '.join(own)})")
    return " UNION ALL ".join(sources)


def _write_large(database: Database, folder: Path, rows: str, predicate: str) -> Part | None:
    """Mostly no triple comes twice. The keys alone tell, which spares sorting the texts."""
    repeats = f"SELECT 1 FROM ({rows}) GROUP BY s_key, o_key HAVING count(*) > 1 LIMIT 1"
    if database.execute(repeats, [predicate]).fetchall():
        rows = latest_sql(rows)
    return write_part(database, folder, f"SELECT * FROM ({rows}) WHERE step % 2 = 1", [predicate])


def _statistics(database: Database, path: Path, count: int) -> dict[str, Statistics]:
    file = f"read_parquet({files_sql([path])})"
    frequent: dict[str, dict[str, int]] = defaultdict(dict)
    commonest = (
        f"SELECT p, o_key, count(*) AS n FROM {file} GROUP BY p, o_key HAVING n >= {_FREQUENT_FROM} "
        f"QUALIFY row_number() OVER (PARTITION BY p ORDER BY n DESC) <= {_MOST_FREQUENT}"
    )
    for predicate, key, times in database.execute(commonest).fetchall() if count >= _FREQUENT_FROM else ():
        frequent[predicate][str(key)] = times
    spread = "count(*), approx_count_distinct(s_key), approx_count_distinct(o_key), list(DISTINCT kind)"
    return {
        predicate: Statistics(rows, min(subjects, rows), min(objects, rows), sorted(kinds), frequent[predicate])
        for predicate, rows, subjects, objects, kinds in database.execute(
            f"SELECT p, {spread} FROM {file} GROUP BY p ORDER BY p"
        ).fetchall()
    }
