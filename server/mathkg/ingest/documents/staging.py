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
CREATE TABLE staged (record_id TEXT UNIQUE, content BLOB);
CREATE TABLE identifiers (identifier, record_id, PRIMARY KEY (identifier, record_id)) WITHOUT ROWID;
CREATE TABLE taken (record_id PRIMARY KEY) WITHOUT ROWID;
"""


@dataclass(frozen=True)
class Staged:
    record_id: str
    record: Record | None
    """None deletes the record with that id."""
    place: Place


class Staging:
    def __init__(self, path: Path) -> None:
        self._database = scratch_database(path, _SCHEMA)
        self.count = 0

    def put(self, staged: Staged) -> None:
        """Replaces what is staged under the same record id."""
        content = pickle.dumps(staged, pickle.HIGHEST_PROTOCOL)
        self._database.execute("INSERT OR REPLACE INTO staged VALUES (?, ?)", (staged.record_id, content))
        keys = [(str(found), staged.record_id) for found in joining_identifiers(staged.record or Record())]
        self._database.executemany("INSERT OR IGNORE INTO identifiers VALUES (?, ?)", keys)
        self.count += 1

    def get(self, record_id: str) -> Staged | None:
        row = self._database.execute("SELECT content FROM staged WHERE record_id = ?", (record_id,)).fetchone()
        return pickle.loads(row[0]) if row else None

    def take(self, record_id: str) -> Staged | None:
        """Each record is handed out once."""
        first_time = self._database.execute("INSERT OR IGNORE INTO taken VALUES (?)", (record_id,)).rowcount
        return self.get(record_id) if first_time else None

    def record_ids_with(self, identifier: Identifier) -> list[str]:
        rows = self._database.execute("SELECT record_id FROM identifiers WHERE identifier = ?", (str(identifier),))
        return [record_id for (record_id,) in rows]

    def __iter__(self) -> Iterator[Staged]:
        """Those that have not been taken by the time their turn comes."""
        for (record_id,) in self._database.execute("SELECT record_id FROM staged ORDER BY rowid"):
            if staged := self.take(record_id):
                yield staged

    def close(self) -> None:
        self._database.close()
