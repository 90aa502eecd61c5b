"""The text index of a snapshot."""

import shutil
from pathlib import Path
from threading import Lock
from weakref import WeakKeyDictionary

from filelock import FileLock

from mathkg.search.building import is_usable, layout
from mathkg.search.index import KindIndex
from mathkg.search.kinds import Kind
from mathkg.store.inventory import INDEX_FOLDER
from mathkg.store.snapshot import Snapshot

_open: WeakKeyDictionary[Snapshot, dict[str, KindIndex]] = WeakKeyDictionary()
_opening = Lock()


def index_of(snapshot: Snapshot, kind: Kind) -> KindIndex:
    with _opening:
        indexes = _open.setdefault(snapshot, {})
        if kind.name not in indexes:
            indexes[kind.name] = KindIndex(kind, _folder(snapshot) / kind.name)
        return indexes[kind.name]


def _folder(snapshot: Snapshot) -> Path:
    """A snapshot written with other fields, or copied without its index, gets one in its cache."""
    if is_usable(own := snapshot.path / INDEX_FOLDER):
        snapshot.inventory.check_index()
        return own
    from mathkg.search.update import IndexUpdate  # Query workers should start without the writing side.

    folder = snapshot.cache / f"index-{layout()}"
    with FileLock(f"{folder}.lock"):
        if not is_usable(folder):
            shutil.rmtree(folder, ignore_errors=True)
            IndexUpdate(snapshot.local, folder).finish()
    return folder
