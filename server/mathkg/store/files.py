"""File operations that survive a crash."""

import errno
import os
import secrets
import shutil
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from mathkg.store.litter import is_litter

CACHE_FOLDER = "cache"
_IMMUTABLE = (".sst", ".idx", ".pos", ".term", ".store", ".fast", ".fieldnorm", ".del", ".parquet", ".changes")


def is_immutable(name: str) -> bool:
    """Table, segment and column files never change, so they can be shared by hard link."""
    return name.endswith(_IMMUTABLE)


def sync(path: Path) -> None:
    """Force a file, or a folder's list of names, to disk."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    except OSError as error:
        if error.errno not in (errno.EINVAL, errno.ENOTSUP) or not path.is_dir():  # SMB may not sync a folder.
            raise
    finally:
        os.close(descriptor)


def contents(folder: Path) -> Iterator[Path]:
    """All files and folders in ``folder`` and below it, less the litter."""
    for child in sorted(folder.iterdir()):
        if not is_litter(child.name):
            yield child
            if child.is_dir():
                yield from contents(child)


def sync_tree(folder: Path) -> None:
    """A table or segment file that is shared by hard link was synced when it was written."""
    for path in (*contents(folder), folder):
        if not (is_immutable(path.name) and path.stat().st_nlink > 1):
            sync(path)


def replace_text(path: Path, text: str) -> None:
    """Write a small file atomically. Only one process at a time may write it."""
    with replacing(path, path.name + ".next") as pending:
        pending.write_text(text, encoding="utf-8")


def has_hard_links(folder: Path) -> bool:
    """Tries one in ``folder``, since file systems without them fail in all sorts of ways."""
    first, second = folder / "link-test", folder / "link-test-2"
    first.touch()
    try:
        os.link(str(first), str(second))
    except OSError:
        return False
    finally:
        first.unlink()
    second.unlink()
    return True


def link_or_copy(source: str, target: str) -> None:
    if is_immutable(source):
        with suppress(OSError):  # Another file system, or one without links.
            os.link(source, target)
            return
    shutil.copyfile(source, target)
    times = Path(source).stat()
    with suppress(PermissionError):  # Where all files have one owner, as on FAT, only that user may.
        os.utime(target, ns=(times.st_atime_ns, times.st_mtime_ns))


def clone(
    source: Path, target: Path, copy: Callable[[str, str], None] = link_or_copy, without: tuple[str, ...] = ()
) -> None:
    """Copy a closed folder, less its cache and litter. Unlike ``copytree``, it stops at the first failure."""
    target.mkdir()
    for child in list(os.scandir(source)):
        name = child.name
        if name in (CACHE_FOLDER, *without) or name.startswith("LOG") or name.endswith(".lock") or is_litter(name):
            continue
        if child.is_dir():
            clone(Path(child), target / child.name, copy)
        else:
            copy(child.path, str(target / child.name))


@contextmanager
def replacing(path: Path, pending_name: str | None = None) -> Iterator[Path]:
    """The one atomic write: gives a file to fill, which takes the place of ``path`` if all goes well.

    Afterwards, or after a crash, ``path`` holds either all of its old content or all of the new.
    """
    pending = path.with_name(pending_name or f".mathkg-{secrets.token_hex(4)}.part")
    try:
        yield pending
        sync(pending)
        pending.replace(path)
        sync(path.parent)
    finally:
        pending.unlink(missing_ok=True)
