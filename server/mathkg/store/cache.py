"""A snapshot's cache: files such as dumps, which are built once, when they are first asked for."""

import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from mathkg.model.errors import StoreError
from mathkg.model.faults import failed_write
from mathkg.store.files import CACHE_FOLDER, replacing
from mathkg.store.locks import exclusive
from mathkg.store.permissions import is_own
from mathkg.store.private_cache import note_use, private_answers
from mathkg.store.snapshot import Snapshot


def cached_file(snapshot: Snapshot, name: str, build: Callable[[Path], None]) -> Path:
    """The file ``name`` in the snapshot's cache. The first to ask builds it, while other processes wait."""
    if path := built_file(snapshot, name):
        return path
    with _reporting_failure(snapshot, name):
        path = snapshot.cache / name
        with exclusive(path.with_name(f"{name}.lock")):
            if not path.exists():
                with replacing(path, f"{name}.part") as pending:
                    pending.unlink(missing_ok=True)  # Left by a builder that was killed.
                    build(pending)
                    _admit(snapshot, pending)
                    note_use(pending)
    return path


def built_file(snapshot: Snapshot, name: str) -> Path | None:
    """The file ``name`` if it is ready. A read-only store may have it from the time when it could be written."""
    if os.access(path := snapshot.path / CACHE_FOLDER / name, os.R_OK):
        return path
    with suppress(OSError, StoreError):  # Building it will say what is wrong.
        if not snapshot.has_own_cache() and (path := snapshot.cache / name).exists():
            note_use(path)
            return path
    return None


def cached_folder(
    snapshot: Snapshot,
    name: str,
    build: Callable[[Path], None],
    is_whole: Callable[[Path], bool],
    *,
    private: bool = False,
) -> Path:
    """Like ``cached_file``, for a folder. A ``private`` one is in the private cache even if the store is writable."""
    with _reporting_failure(snapshot, name):
        folder = (snapshot.private_cache.folder() if private else snapshot.cache) / name
        with exclusive(folder.with_name(f"{name}.lock")):
            if not is_whole(folder):
                shutil.rmtree(folder, ignore_errors=True)
                try:
                    build(folder)
                    _admit(snapshot, folder)
                except BaseException:
                    shutil.rmtree(folder, ignore_errors=True)
                    raise
    return folder


def answers_folder(store: Path) -> Path | None:
    """Where lookups keep their answers. None if there is no such place, since keeping them only saves time."""
    own = store / "answers"
    if is_own(store) and (is_own(own) or not own.exists()):
        return own
    with suppress(OSError, StoreError):
        return private_answers(store)
    return None


def _admit(snapshot: Snapshot, new: Path) -> None:
    if new.parent != snapshot.path / CACHE_FOLDER:
        snapshot.private_cache.admit(new)


@contextmanager
def _reporting_failure(snapshot: Snapshot, name: str) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        if cause := failed_write(error):
            raise StoreError(f"{name} cannot be written to the cache of {snapshot.path}: {cause}") from error
        raise
