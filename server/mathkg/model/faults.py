"""Telling a failing disk from a mistake. The storage engines raise Python's general errors, so their words decide."""

import re
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from mathkg.model.errors import StoreError

_DAMAGE = re.compile(r"Corruption: |IO error: ")
"""How RocksDB's messages begin."""
_INDEX_FAILURE = re.compile(r"\(os error \d+\)|Os \{ code|An IO error occurred|io::Error")
"""What tantivy's contain."""
_SQLITE_FAILURES = ("SQLITE_FULL", "SQLITE_IOERR", "SQLITE_CANTOPEN")


def damage_in(error: BaseException) -> StoreError | None:
    """What to report in place of ``error``, if it came from reading a damaged table file."""
    if isinstance(error, OSError | RuntimeError) and _DAMAGE.match(str(error)):
        return StoreError(f"the store is damaged ({error}): restore a backup")
    return None


@contextmanager
def reporting_damage() -> Iterator[None]:
    try:
        yield
    except (OSError, RuntimeError) as error:
        if damage := damage_in(error):
            raise damage from error
        raise


def failed_write(error: Exception) -> str | None:
    """The cause, if ``error`` says that a file could not be written."""
    if isinstance(error, sqlite3.OperationalError) and error.sqlite_errorname.startswith(_SQLITE_FAILURES):
        return f"its working tables could not be written; is the disk full? ({error})"
    if isinstance(error, ValueError) and _INDEX_FAILURE.search(str(error)):
        return f"its text index could not be written; is the disk full? ({error})"
    return str(error) if isinstance(error, OSError) else None
