"""A snapshot's cache: files such as dumps, which are built once, when they are first asked for."""

from collections.abc import Callable
from pathlib import Path

from filelock import FileLock

from mathkg.model.errors import StoreError
from mathkg.model.faults import failed_write
from mathkg.store.files import replacing
from mathkg.store.snapshot import Snapshot


def cached_file(snapshot: Snapshot, name: str, build: Callable[[Path], None]) -> Path:
    """The file ``name`` in the snapshot's cache. The first to ask builds it, while other processes wait."""
    try:
        path = snapshot.cache / name
        if not path.exists():
            with FileLock(snapshot.cache / f"{name}.lock"):
                if not path.exists():
                    with replacing(path, f"{name}.part") as pending:
                        pending.unlink(missing_ok=True)  # Left by a builder that was killed.
                        build(pending)
    except Exception as error:
        if cause := failed_write(error):
            raise StoreError(f"{name} cannot be written to the cache of {snapshot.path}: {cause}") from error
        raise
    return path
