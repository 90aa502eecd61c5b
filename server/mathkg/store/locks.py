"""Locks between processes. All are ``flock``, which ends with its holder, and nothing stands in for it.

The filelock library falls back to a marker file, which a process that does have ``flock`` would not respect.
"""

import errno
import fcntl
import math
import os
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from weakref import finalize

from mathkg.model.errors import StoreError

_UNSUPPORTED = (errno.ENOLCK, errno.ENOSYS, errno.ENOTSUP, errno.EOPNOTSUPP, errno.EINVAL)
_SECONDS_BETWEEN_TRIES = 0.005


class LockHeldError(Exception):
    """Someone else still held the lock when the time was up."""


class NoLocksError(StoreError):
    """The file system has no ``flock``."""


@contextmanager
def exclusive(path: Path, wait_seconds: float = -1) -> Iterator[None]:
    """Hold the lock file ``path``. A negative time waits for ever."""
    deadline = time.monotonic() + (wait_seconds if wait_seconds >= 0 else math.inf)
    descriptor = os.open(path, os.O_RDWR | os.O_CREAT, 0o666)
    try:
        while not _lock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB, path):
            if time.monotonic() >= deadline:
                raise LockHeldError
            time.sleep(_SECONDS_BETWEEN_TRIES)
        try:
            yield
        finally:
            fcntl.flock(descriptor, fcntl.LOCK_UN)  # Closing is not enough if a forked child shares the descriptor.
    finally:
        os.close(descriptor)


class Lease:
    """A reader's hold on a folder, which ``move_unless_leased`` respects for as long as this object lives."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        descriptor = os.open(folder, os.O_RDONLY)
        finalize(self, os.close, descriptor)
        _lock(descriptor, fcntl.LOCK_SH, folder)
        self._identity = os.fstat(descriptor)

    def is_in_place(self) -> bool:
        """False once the folder was deleted or replaced."""
        try:
            return os.path.samestat(self._identity, self.folder.stat())
        except OSError:
            return False


def move_unless_leased(folder: Path, trash: Path) -> bool:
    """Tells whether the folder was moved. In any doubt it stays."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
            folder.rename(trash)
            return True
        finally:
            os.close(descriptor)
    return False


def _lock(descriptor: int, operation: int, path: Path) -> bool:
    try:
        fcntl.flock(descriptor, operation)
    except (BlockingIOError, PermissionError) as error:  # SMB answers EACCES for a lock that is held.
        if error.errno == errno.EPERM or not operation & fcntl.LOCK_NB:
            raise
        return False
    except OSError as error:
        if error.errno not in _UNSUPPORTED:
            raise
        raise NoLocksError(
            f"{path} is on a file system without locks (flock: {error.strerror}), and a store needs them to keep its "
            "writers and readers apart: mount it with locking, or use another disk (`mathkg backup` can copy it there)"
        ) from None
    return True
