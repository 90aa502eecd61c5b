"""Files that appear whole or not at all, and those of them that are made once per snapshot."""

import secrets
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from filelock import FileLock

from mathkg.model.errors import StoreError
from mathkg.model.faults import failed_write
from mathkg.store.files import sync
from mathkg.store.snapshot import Snapshot


@contextmanager
def replacing(path: Path, pending_name: str | None = None) -> Iterator[Path]:
    """Gives a file to write, which takes the place of ``path`` if all goes well."""
    pending = path.with_name(pending_name or f".mathkg-{secrets.token_hex(4)}.part")
    try:
        yield pending
        sync(pending)
        pending.replace(path)
    finally:
        pending.unlink(missing_ok=True)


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
