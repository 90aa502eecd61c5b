"""A store on disk: its snapshots, the pointer to the current one, and the lock of the one writer.

STORE/CURRENT             the current revision; 0 until something is published
STORE/snapshots/000007/   manifest.json, files.json, graph/, index/, cache/
STORE/draft/              the writer's work; what a crash leaves here is thrown away
STORE/REPLICA             only in a replica: the time up to which it has every write
"""

import os
import shutil
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from datetime import UTC, datetime
from pathlib import Path
from traceback import clear_frames

from mathkg.model.errors import StoreBusyError, StoreError
from mathkg.model.faults import access_failure, damage_in, failed_write
from mathkg.model.settings import setting_names
from mathkg.store.files import sync, sync_tree
from mathkg.store.litter import is_litter
from mathkg.store.locks import Lease, LockHeldError, exclusive, move_unless_leased
from mathkg.store.manifest import Manifest
from mathkg.store.permissions import why_read_only
from mathkg.store.pins import read_pins
from mathkg.store.pointer import read_pointer, write_pointer
from mathkg.store.snapshot import Snapshot

OWN_WEIGHTS = "matcher.json"
"""Of the citation matcher: the one file beside its snapshots that a store cannot make again."""
_LEFT_BEFORE_FIRST_WRITE = {"writer.lock", "CURRENT.next"}


class Repository:
    """A store's folder: its snapshots, the pointer to the current one, and the lock of the one writer."""

    def __init__(self, path: Path) -> None:
        self.path = path.absolute()
        self._pointer = self.path / "CURRENT"
        self.replica_mark = self.path / "REPLICA"
        self._stamped = self.path / "draft" / "stamped"
        self._open: Snapshot | None = None
        self._opening = threading.Lock()

    def revision(self) -> int:
        """The current revision; 0 if there is none."""
        return read_pointer(self._pointer)

    def is_replica(self) -> bool:
        return os.access(self.replica_mark, os.F_OK)

    def why_read_only(self) -> str | None:
        """Why this user cannot write to the store, in words that name no file. None if nothing is in the way."""
        return next(filter(None, (why_read_only(self.path / name) for name in ("", "writer.lock", "snapshots"))), None)

    def require_writable(self) -> None:
        if cause := self.why_read_only():
            raise StoreError(f"{self.path} is read-only, and nothing was changed: {cause}")

    def current(self) -> Snapshot:
        """The newest snapshot. Ask once per request, and keep it for the whole request."""
        with self._opening:
            while True:
                revision = self.published_revision()
                if self._open and self._open.manifest.revision == revision and self._open.is_in_place():
                    return self._open
                try:
                    self._open = self.snapshot(revision)
                    return self._open
                except StoreError:
                    if self.revision() == revision:  # Otherwise writers overtook us, and cleared it away.
                        raise

    def published_revision(self) -> int:
        """The current revision, of a store that must exist."""
        if not (revision := self.revision()):
            if (self.path / "snapshots").is_dir():
                self._refuse_unrelated_folder()
            raise StoreError(f"there is no store in {self.path}: make one with `mathkg load`, or pass --store")
        return revision

    def snapshot(self, revision: int) -> Snapshot:
        return open_snapshot(self.folder_of(revision))

    def folder_of(self, revision: int) -> Path:
        return self.path / "snapshots" / f"{revision:06}"

    def history(self, length: int) -> list[Manifest]:
        """The current manifest, then those that successive rollbacks would return to."""
        manifests: list[Manifest] = []
        revision: int | None = self.revision()
        with suppress(StoreError):
            while revision and len(manifests) < length:
                manifests.append(Manifest.read(self.folder_of(revision)))
                revision = manifests[-1].parent
        return manifests

    @contextmanager
    def writing(self, wait_seconds: float, *, replicating: bool = False) -> Iterator[Path]:
        """Be the one writer. Gives an empty folder to work in."""
        if self.is_replica() and not replicating:
            raise StoreError(f"{self.path} is a replica: write to its primary, or delete the file REPLICA in it")
        self.require_writable()
        work = self.path / "draft"
        try:
            self._refuse_unrelated_folder()
            self.path.mkdir(parents=True, exist_ok=True)
            with exclusive(self.path / "writer.lock", wait_seconds):
                self._recover(work)
                try:
                    yield work
                finally:
                    shutil.rmtree(work, ignore_errors=True)
        except LockHeldError:
            raise StoreBusyError(
                f"another writer still held the store after {wait_seconds:g} s: try again, "
                f"or raise {setting_names('write_wait')}"
            ) from None
        except Exception as error:
            if cause := failed_write(error):
                clear_frames(error.__traceback__)  # They hold the draft open, and so its space on the disk.
                raise StoreError(f"writing to {self.path} failed, and its data is as before: {cause}") from error
            if damage := damage_in(error):
                raise damage from error
            raise

    def stamp(self) -> str:
        """The time of the write that is about to be published: never before the last one's, whatever the clock does."""
        self._stamped.touch()
        return self.now()

    def now(self) -> str:
        return max([_utc(time.time()), *(manifest.published for manifest in self.history(1))])

    def settled_time(self) -> str:
        """A time such that the next call of ``current`` shows every write stamped before it. Nearly always now."""
        with suppress(OSError, ValueError):  # A harvester must come back for what a replica has yet to get.
            return _utc(datetime.fromisoformat(self.replica_mark.read_text(encoding="ascii").strip()).timestamp())
        now = time.time()
        with suppress(OSError):
            now = min(now, self._stamped.stat().st_mtime)
        return _utc(now)

    def publish(self, folder: Path, revision: int) -> None:
        """Make ``folder`` the current snapshot. Only the writer may."""
        sync_tree(folder)
        target = self.folder_of(revision)
        shutil.rmtree(target, ignore_errors=True)  # Left by a crash, and never switched to.
        folder.rename(target)
        sync(target.parent)
        write_pointer(self._pointer, revision)

    def clear_old(self, keep: int) -> None:
        """Delete the snapshots beyond the last ``keep``, except those that a reader has open or an engine holds."""
        kept = {self.folder_of(manifest.revision) for manifest in self.history(max(keep, 1))}
        try:
            held = {self.folder_of(pin.revision) for pin in read_pins(self.path)}
        except StoreError:  # The write has been published by now. The next publication reports the damage.
            held = set()
        if kept:
            for folder in set((self.path / "snapshots").iterdir()) - kept - held:
                if not is_litter(folder.name):
                    move_unless_leased(folder, self.path / "draft" / f"old-{folder.name}")

    def _refuse_unrelated_folder(self) -> None:
        if self.path.is_dir():
            try:
                names = {child.name for child in self.path.iterdir() if not is_litter(child.name)}
            except OSError as error:
                raise _unopened(self.path, error) from error
            if self._pointer.name not in names and names - _LEFT_BEFORE_FIRST_WRITE:
                raise StoreError(f"{self.path} is neither empty nor a whole store (it has no file CURRENT)")

    def _recover(self, work: Path) -> None:
        if not self._pointer.exists():
            write_pointer(self._pointer, 0)
        elif revision := self.revision():
            Manifest.read(self.folder_of(revision))  # What looks unfinished may mean more in a newer format.
        for unfinished in (work, self.folder_of(self.revision() + 1)):
            shutil.rmtree(unfinished, ignore_errors=True)
        (self.path / "snapshots").mkdir(exist_ok=True)
        work.mkdir(exist_ok=True)  # A file manager may have put litter in it while it was being deleted.


def open_snapshot(folder: Path) -> Snapshot:
    try:
        return Snapshot(folder)
    except OSError as error:
        raise _unopened(folder, error) from error


def check_locks(folder: Path) -> None:
    """Refuse a snapshot that no reader could hold, without opening its graph."""
    try:
        Lease(folder)
    except OSError as error:
        raise _unopened(folder, error) from error


def _unopened(folder: Path, error: OSError) -> StoreError:
    return access_failure(folder, error) or StoreError(f"{folder} cannot be opened: {error.strerror}")


def is_current(snapshot: Snapshot) -> bool:
    return snapshot.manifest.revision == Repository(snapshot.path.parents[1]).revision()


def _utc(seconds: float) -> str:
    return datetime.fromtimestamp(seconds, UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
