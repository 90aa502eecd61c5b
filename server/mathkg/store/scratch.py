"""Working tables of one write. They spill to disk, so memory does not grow with the input."""

import sqlite3
from pathlib import Path


def scratch_database(path: Path, schema: str) -> sqlite3.Connection:
    database = sqlite3.connect(path, isolation_level=None)
    database.executescript(f"PRAGMA journal_mode=OFF; PRAGMA synchronous=OFF; PRAGMA cache_size=-65536; {schema}")
    database.execute("BEGIN")  # Never committed: nothing here outlives the write.
    return database
