"""File operations that survive a crash."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

_IMMUTABLE = (".sst", ".idx", ".pos", ".term", ".store", ".fast", ".fieldnorm", ".del")


def sync(path: Path) -> None:
    """Force a file, or a folder's list of names, to disk."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def sync_tree(folder: Path) -> None:
    """A table or segment file that is shared by hard link was synced when it was written."""
    for path in (*folder.rglob("*"), folder):
        if not (path.name.endswith(_IMMUTABLE) and path.stat().st_nlink > 1):
            sync(path)


def replace_text(path: Path, text: str) -> None:
    """Afterwards, or after a crash, ``path`` holds either all of its old text or all of the new."""
    pending = path.with_name(path.name + ".next")
    pending.write_text(text, encoding="utf-8")
    sync(pending)
    pending.replace(path)
    sync(path.parent)


def clone(source: Path, target: Path) -> None:
    """Copy a closed folder, less its cache. Table and segment files never change, so they are shared by hard link."""
    shutil.copytree(
        source, target, copy_function=_link_or_copy, ignore=shutil.ignore_patterns("cache", "LOG*", "*.lock")
    )


def _link_or_copy(source: str, target: str) -> None:
    if source.endswith(_IMMUTABLE):
        with suppress(OSError):  # Another file system, or one without links.
            os.link(source, target)
            return
    shutil.copyfile(source, target)
