"""Copies of a store: a backup, which is a store of its own, and a replica, which follows its primary."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from mathkg.model.errors import StoreError
from mathkg.store.files import clone, is_immutable, link_or_copy, replace_text, replacing
from mathkg.store.inventory import Inventory
from mathkg.store.manifest import Manifest
from mathkg.store.repository import OWN_WEIGHTS, Repository


def back_up(store: Path, target: Path) -> None:
    """Make ``target`` a store that holds the current snapshot."""
    snapshot, copy = Repository(store).current(), Repository(target)
    with copy.writing(0) as work:
        if copy.revision():
            raise StoreError(f"{target} already holds a store: name a new folder")
        _copy_snapshot(snapshot.inventory, work / "snapshot", None)
        _copy_weights(store, copy.path)
        copy.publish(work / "snapshot", snapshot.manifest.revision)


def replicate(store: Path, target: Path) -> Manifest:
    """Make ``target`` a replica, or bring it up to date, while it is being served."""
    primary, replica = Repository(store), Repository(target)
    settled, snapshot = primary.settled_time(), primary.current()
    with replica.writing(0, replicating=True) as work:
        if held := next(iter(replica.history(1)), None):
            _refuse_unless_follower(replica, held, snapshot.manifest)
        else:
            replace_text(replica.replica_mark, f"{snapshot.manifest.published}\n")
        _copy_weights(store, replica.path)
        if not held or held.token != snapshot.manifest.token:
            at_hand = Inventory(replica.folder_of(held.revision)) if held else None
            _copy_snapshot(snapshot.inventory, work / "snapshot", at_hand)
            replica.publish(work / "snapshot", snapshot.manifest.revision)
        with suppress(OSError):  # The data is in place, and the earlier time is still true.
            replace_text(replica.replica_mark, f"{settled}\n")
        replica.clear_old(1)
    return snapshot.manifest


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
    """Only the files that ``at_hand`` lacks are read from the source, and each of those is checked."""
    kept = {name for name in source.entries if at_hand and _holds(at_hand, source, name)}

    def copy(original: str, new: str) -> None:
        name = os.path.relpath(original, source.folder)
        link_or_copy(str(at_hand.folder / name) if at_hand and name in kept else original, new)

    clone(source.folder, target, copy)
    try:
        Inventory(target).check_every_byte(source.entries.keys() - kept)
    except StoreError:
        source.check_every_byte(source.entries.keys() - kept)  # More likely the original is to blame.
        raise


def _holds(at_hand: Inventory, source: Inventory, name: str) -> bool:
    return is_immutable(name) and at_hand.entries.get(name) == source.entries[name] and not at_hand.fault(name)


def _copy_weights(source: Path, target: Path) -> None:
    if (source / OWN_WEIGHTS).exists():
        with replacing(target / OWN_WEIGHTS, f"{OWN_WEIGHTS}.next") as pending:
            shutil.copyfile(source / OWN_WEIGHTS, pending)
    else:
        (target / OWN_WEIGHTS).unlink(missing_ok=True)
