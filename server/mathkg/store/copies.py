"""Copies of a store: a backup, which is a store of its own, and a replica, which follows its primary."""

import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from mathkg.model.errors import StoreError
from mathkg.store.files import clone, is_immutable, link_or_copy, replace_text, replacing
from mathkg.store.inventory import INDEX_FOLDER, Inventory, write_entries
from mathkg.store.locks import NoLocksError
from mathkg.store.manifest import Manifest
from mathkg.store.repository import OWN_WEIGHTS, Repository


def back_up(store: Path, target: Path) -> None:
    """Make ``target`` a store that holds the current snapshot."""
    copy = Repository(target)
    with _current(Repository(store)) as (manifest, inventory), copy.writing(0) as work:
        if copy.revision():
            raise StoreError(f"{target} already holds a store: name a new folder")
        _copy_snapshot(inventory, work / "snapshot", None)
        _copy_weights(store, copy.path)
        copy.publish(work / "snapshot", manifest.revision)


def replicate(store: Path, target: Path) -> Manifest:
    """Make ``target`` a replica, or bring it up to date, while it is being served."""
    primary, replica = Repository(store), Repository(target)
    settled = primary.settled_time()
    with _current(primary) as (manifest, inventory), replica.writing(0, replicating=True) as work:
        if held := next(iter(replica.history(1)), None):
            _refuse_unless_follower(replica, held, manifest)
        else:
            replace_text(replica.replica_mark, f"{manifest.published}\n")
        _copy_weights(store, replica.path)
        if not held or held.token != manifest.token:
            at_hand = Inventory(replica.folder_of(held.revision)) if held else None
            _copy_snapshot(inventory, work / "snapshot", at_hand)
            replica.publish(work / "snapshot", manifest.revision)
        with suppress(OSError):  # The data is in place, and the earlier time is still true.
            replace_text(replica.replica_mark, f"{settled}\n")
        replica.clear_old(1)
    return manifest


@contextmanager
def _current(repository: Repository) -> Iterator[tuple[Manifest, Inventory]]:
    """Hold the current snapshot. Without locks a copy is still safe: it fails if the snapshot is cleared away."""
    try:
        snapshot = repository.current()
        found = snapshot.manifest, snapshot.inventory
    except NoLocksError:
        folder = repository.folder_of(repository.published_revision())
        found = Manifest.read(folder), Inventory(folder)
    yield found


def _refuse_unless_follower(replica: Repository, held: Manifest, offered: Manifest) -> None:
    if not replica.is_replica():
        raise StoreError(f"{replica.path} holds a store that is not a replica: name a new folder")
    is_related = held.base_url in (offered.base_url, *offered.former_base_urls)
    if held.token != offered.token and not (is_related and held.revision < offered.revision):
        raise StoreError(
            f"{replica.path} holds revision {held.revision} of {held.base_url}, which does not lead to revision "
            f"{offered.revision} of {offered.base_url}: name a new folder"
        )


def _copy_snapshot(source: Inventory, target: Path, at_hand: Inventory | None) -> None:
    """Only the files that ``at_hand`` lacks are read from the source, and each of those is checked.

    An index that this user may not read is left out, and the copy builds its own.
    """
    without = (INDEX_FOLDER,) if source.forbidden_index_files() else ()
    entries = {name: entry for name, entry in source.entries.items() if not name.startswith(without)}
    kept = {name for name in entries if at_hand and _holds(at_hand, source, name)}

    def copy(original: str, new: str) -> None:
        name = os.path.relpath(original, source.folder)
        link_or_copy(str(at_hand.folder / name) if at_hand and name in kept else original, new)

    clone(source.folder, target, copy, without)
    if entries:
        write_entries(target, entries)
    try:
        Inventory(target).check_every_byte(entries.keys() - kept)
    except StoreError:
        source.check_every_byte(entries.keys() - kept)  # More likely the original is to blame.
        raise


def _holds(at_hand: Inventory, source: Inventory, name: str) -> bool:
    return is_immutable(name) and at_hand.entries.get(name) == source.entries[name] and not at_hand.fault(name)


def _copy_weights(source: Path, target: Path) -> None:
    if (source / OWN_WEIGHTS).exists():
        with replacing(target / OWN_WEIGHTS, f"{OWN_WEIGHTS}.next") as pending:
            shutil.copyfile(source / OWN_WEIGHTS, pending)
    else:
        (target / OWN_WEIGHTS).unlink(missing_ok=True)
