"""What a reader has to remember about every record of a file, kept out of memory."""

import sqlite3


class DiskTable:
    """Texts by key, in a temporary database that goes to disk once it outgrows its cache."""

    def __init__(self) -> None:
        self._database = sqlite3.connect("")
        self._database.execute("CREATE TABLE texts (key TEXT PRIMARY KEY, text TEXT) WITHOUT ROWID")

    def get(self, key: str) -> str | None:
        row = self._database.execute("SELECT text FROM texts WHERE key = ?", (key,)).fetchone()
        return row[0] if row else None

    def add(self, key: str, text: str) -> bool:
        """Whether the key is new. The first text stays."""
        return bool(self._database.execute("INSERT OR IGNORE INTO texts VALUES (?, ?)", (key, text)).rowcount)

    def close(self) -> None:
        self._database.close()
