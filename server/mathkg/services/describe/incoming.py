"""The links to a resource, a page at a time.

Oxigraph cannot resume a scan, so reaching a page costs as much as reading all before it. Near pages are read that
way. For a far one, the resource's links are numbered in a file, once per snapshot.
"""

import sqlite3
from collections.abc import Iterator
from contextlib import closing
from dataclasses import dataclass
from functools import partial
from hashlib import blake2b
from pathlib import Path

from pyoxigraph import NamedNode, Triple

from mathkg.store.cache import cached_file
from mathkg.store.snapshot import Snapshot

SCANNED_LINKS = 10_000


@dataclass(frozen=True)
class IncomingPage:
    links: list[Triple]
    start: int
    """How many links come before this page."""
    total: int
    is_total_exact: bool = True
    """Otherwise there are at least so many."""

    @property
    def has_next(self) -> bool:
        return self.start + len(self.links) < self.total


def incoming_page(snapshot: Snapshot, resource: NamedNode, start: int, size: int) -> IncomingPage:
    rows = snapshot.first("describe/incoming", SCANNED_LINKS, resource=resource)
    if len(rows) == SCANNED_LINKS and snapshot.local is not snapshot:  # An engine would sort them all, for each page.
        return incoming_page(snapshot.local, resource, start, size)
    if len(rows) == SCANNED_LINKS <= start + size:
        return _far_page(snapshot, resource, start, size)
    links = [Triple(row["subject"], row["predicate"], resource) for row in rows[start : start + size]]
    return IncomingPage(links, start, len(rows), is_total_exact=len(rows) < SCANNED_LINKS)


def _far_page(snapshot: Snapshot, resource: NamedNode, start: int, size: int) -> IncomingPage:
    name = f"incoming-{blake2b(resource.value.encode(), digest_size=16).hexdigest()}.sqlite"
    path = cached_file(snapshot, name, partial(_number_links, snapshot, resource))
    with closing(sqlite3.connect(path)) as database:
        rows = database.execute("SELECT * FROM link WHERE rowid > ? ORDER BY rowid LIMIT ?", (start, size))
        links = [Triple(NamedNode(subject), NamedNode(predicate), resource) for subject, predicate in rows]
        return IncomingPage(links, start, database.execute("SELECT max(rowid) FROM link").fetchone()[0])


def _number_links(snapshot: Snapshot, resource: NamedNode, path: Path) -> None:
    rows = snapshot.select("describe/incoming", resource=resource)
    links: Iterator[tuple[str, str]] = ((row[0].value, row[1].value) for row in rows)
    with closing(sqlite3.connect(path)) as database, database:
        database.executescript("PRAGMA journal_mode=OFF; CREATE TABLE link (subject, predicate)")
        database.executemany("INSERT INTO link VALUES (?, ?)", links)
