"""The records of one load, held on disk until all are read, so that their order cannot matter."""

import pickle
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from mathkg.identity.documents.clustering import joining_identifiers
from mathkg.model.errors import Place
from mathkg.model.identifiers import Identifier
from mathkg.model.record import Record
from mathkg.store.scratch import scratch_database

_SCHEMA = """
CREATE TABLE staged (slot TEXT UNIQUE, content BLOB);
CREATE TABLE identifiers (identifier, slot, PRIMARY KEY (identifier, slot)) WITHOUT ROWID;
CREATE TABLE taken (slot PRIMARY KEY) WITHOUT ROWID;
"""


@dataclass(frozen=True)
class Staged:
    slot: str
    record: Record | None
    """None deletes what is in the slot."""
    place: Place


class Staging:
    def __init__(self, path: Path) -> None:
        self._database = scratch_database(path, _SCHEMA)
        self.count = 0

    def put(self, staged: Staged) -> None:
        """Replaces what is staged for the same slot."""
        content = pickle.dumps(staged, pickle.HIGHEST_PROTOCOL)
        self._database.execute("INSERT OR REPLACE INTO staged VALUES (?, ?)", (staged.slot, content))
        keys = [(str(found), staged.slot) for found in joining_identifiers(staged.record or Record())]
        self._database.executemany("INSERT OR IGNORE INTO identifiers VALUES (?, ?)", keys)
        self.count += 1

    def get(self, slot: str) -> Staged | None:
        row = self._database.execute("SELECT content FROM staged WHERE slot = ?", (slot,)).fetchone()
        return pickle.loads(row[0]) if row else None

    def take(self, slot: str) -> Staged | None:
        """Each record is handed out once."""
        first_time = self._database.execute("INSERT OR IGNORE INTO taken VALUES (?)", (slot,)).rowcount
        return self.get(slot) if first_time else None

    def slots_with(self, identifier: Identifier) -> list[str]:
        rows = self._database.execute("SELECT slot FROM identifiers WHERE identifier = ?", (str(identifier),))
        return [slot for (slot,) in rows]

    def __iter__(self) -> Iterator[Staged]:
        """Those that have not been taken by the time their turn comes."""
        for (slot,) in self._database.execute("SELECT slot FROM staged ORDER BY rowid"):
            if staged := self.take(slot):
                yield staged

    def close(self) -> None:
        self._database.close()
