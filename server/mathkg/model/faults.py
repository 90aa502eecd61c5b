"""Telling a failing disk from a mistake. The storage engines raise Python's general errors, so their words decide."""

import errno
import os
import re
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager

from mathkg.model.errors import StoreAccessError, StoreError

_DAMAGE = re.compile(r"Corruption: |IO error: ")
"""How RocksDB's messages begin."""
_INDEX_FAILURE = re.compile(r"\(os error \d+\)|Os \{ code|An IO error occurred|io::Error")
"""What tantivy's contain."""
_SQLITE_FAILURES = ("SQLITE_FULL", "SQLITE_IOERR", "SQLITE_CANTOPEN")
_OUT_OF_FILES = (errno.EMFILE, errno.ENFILE)
_MORE_FILES, _PERMISSION = "raise the limit of open files (`ulimit -n`)", "give this user permission to read the store"
_REMEDIES = {
    **{os.strerror(number): _MORE_FILES for number in _OUT_OF_FILES},
    **{os.strerror(number): _PERMISSION for number in (errno.EACCES, errno.EPERM)},
    **{os.strerror(number): "see to the store's mount" for number in (errno.EROFS, errno.ESTALE, errno.ENOTCONN)},
    os.strerror(errno.ENOMEM): "give the process more memory",
    "file descriptors": _MORE_FILES,  # Oxigraph's word for them.
}


def access_failure(what: object, error: BaseException) -> StoreAccessError | None:
    """What to report if ``error`` kept ``what`` from being read, but says nothing against its content."""
    cause = error.strerror if isinstance(error, OSError) and error.strerror else error
    return StoreAccessError(f"{what} cannot be read ({cause}): {remedy}") if (remedy := _remedy(error)) else None


def _remedy(error: BaseException) -> str | None:
    return next((remedy for words, remedy in _REMEDIES.items() if words in str(error)), None)


def read_failure(what: object, error: BaseException, remedy: str) -> StoreError:
    """What to report when reading ``what`` failed. The ``remedy`` is for the case that it is damaged."""
    return access_failure(what, error) or StoreError(f"{what} is damaged ({error}): {remedy}")


def damage_in(error: BaseException) -> StoreError | None:
    """What to report in place of ``error``, if it came from reading a table file or from a lack of open files."""
    if isinstance(error, OSError | RuntimeError) and _DAMAGE.match(str(error)):
        return read_failure("the store", error, "restore a backup")
    if isinstance(error, OSError) and error.errno in _OUT_OF_FILES:
        return StoreAccessError(f"a file cannot be opened ({error.strerror}): {_MORE_FILES}")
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
    if isinstance(error, OSError | ValueError) and _remedy(error) == _MORE_FILES:
        return f"{error}; {_MORE_FILES}"
    if isinstance(error, sqlite3.OperationalError) and error.sqlite_errorname.startswith(_SQLITE_FAILURES):
        return f"its working tables could not be written; is the disk full? ({error})"
    if isinstance(error, ValueError) and _INDEX_FAILURE.search(str(error)):
        return f"its text index could not be written; is the disk full? ({error})"
    return str(error) if isinstance(error, OSError) else None
