"""Copying a snapshot into another store."""

import os
import shutil
from pathlib import Path

from mathkg.graph.files import clone, is_immutable, link_or_copy, sync
from mathkg.graph.inventory import Inventory
from mathkg.model.errors import StoreError

OWN_WEIGHTS = "matcher.json"
"""Of the citation matcher: the one file beside its snapshots that a store cannot make again."""


def copy_snapshot(source: Inventory, target: Path, at_hand: Inventory | None) -> None:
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


def copy_weights(source: Path, target: Path, work: Path) -> None:
    if (source / OWN_WEIGHTS).exists():
        sync(Path(shutil.copy(source / OWN_WEIGHTS, work)))
        (work / OWN_WEIGHTS).replace(target / OWN_WEIGHTS)
    else:
        (target / OWN_WEIGHTS).unlink(missing_ok=True)
