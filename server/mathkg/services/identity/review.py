"""The review list: pairs of documents, persons or serials that a curator should look at, the likeliest first."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import orjson

from mathkg.identity.doubts import Doubts
from mathkg.model.decisions import Subject
from mathkg.model.rdf.ntriples import batched
from mathkg.services.entities import entities
from mathkg.store.cache import cached_file
from mathkg.store.scratch import scratch_database
from mathkg.store.snapshot import Snapshot

_SCHEMA = "CREATE TABLE pairs (one, other, weight, evidence, PRIMARY KEY (one, other)) WITHOUT ROWID;"
_KEEPING_THE_LIKELIER = """
INSERT INTO pairs VALUES (?, ?, ?, ?)
ON CONFLICT DO UPDATE SET weight = excluded.weight, evidence = excluded.evidence WHERE excluded.weight > weight
"""


@dataclass(frozen=True)
class Candidate:
    iri: str
    label: str
    description: str


@dataclass(frozen=True)
class Pair:
    """Two things that may be one."""

    kind: Subject
    one: Candidate
    other: Candidate
    evidence: list[str]


def count_pairs(snapshot: Snapshot, kind: Subject) -> int:
    with _opened(snapshot, kind) as pairs:
        return int(pairs.execute("SELECT COUNT(*) FROM pairs").fetchone()[0])


def doubtful_pairs(snapshot: Snapshot, kind: Subject, limit: int | None = None, offset: int = 0) -> Iterator[Pair]:
    """The list is worked out when it is first asked for after a write."""
    query = "SELECT one, other, evidence FROM pairs ORDER BY weight DESC, one, other LIMIT ? OFFSET ?"
    with _opened(snapshot, kind) as pairs:
        for batch in batched(pairs.execute(query, (-1 if limit is None else limit, offset)), 200):
            named = candidates(snapshot, (path for row in batch for path in row[:2]))
            yield from (Pair(kind, named[one], named[other], orjson.loads(evidence)) for one, other, evidence in batch)


def candidates(snapshot: Snapshot, paths: Iterable[str]) -> dict[str, Candidate]:
    iris = {path: snapshot.iris.base + path for path in paths}
    found = {iri: (each.label, each.description) for iri, each in entities(snapshot, iris.values()).items()}
    return {path: Candidate(iri, *found.get(iri, (path, ""))) for path, iri in iris.items()}


def _opened(snapshot: Snapshot, kind: Subject) -> closing[sqlite3.Connection]:
    path = cached_file(snapshot, f"review-{kind}.db", partial(_build, snapshot.local, kind))
    return closing(sqlite3.connect(f"{path.resolve().as_uri()}?immutable=1", uri=True))


def _build(snapshot: Snapshot, kind: Subject, path: Path) -> None:
    with closing(scratch_database(path, _SCHEMA)) as pairs:
        rows = (
            (*sorted(each.paths), each.weight, orjson.dumps(each.evidence)) for each in Doubts(snapshot).about(kind)
        )
        pairs.executemany(_KEEPING_THE_LIKELIER, rows)
        pairs.commit()
