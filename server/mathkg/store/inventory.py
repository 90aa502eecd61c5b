"""The size and checksum of each file of a snapshot.

The engines answer wrongly from damaged files: RocksDB takes a log that is cut short for a shorter history, Oxigraph
takes an unreadable term for a failed FILTER, and tantivy does not check what it reads.
"""

import json
import logging
import os
import zlib
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from mathkg.model.errors import StoreError
from mathkg.model.faults import access_failure, read_failure
from mathkg.store.files import contents, is_immutable
from mathkg.store.litter import is_litter
from mathkg.store.permissions import is_forbidden

GRAPH_FOLDER = "graph"
INDEX_FOLDER = "index"
COLUMNS_FOLDER = "columns"
_DERIVED = (INDEX_FOLDER, COLUMNS_FOLDER)
_FILE = "files.json"
_log = logging.getLogger(__name__)
_LARGE_BYTES = 4 << 20
"""Reading every larger file would hold up each start, so those are read only if their time has changed."""


class Entry(NamedTuple):
    size: int
    checksum: int
    modified: int


class Inventory:
    """The list of a snapshot's files with their sizes and checksums, against which damage is found."""

    def __init__(self, folder: Path) -> None:
        """A snapshot that has no list is taken on trust, and the next write makes one."""
        self.folder = folder
        try:
            listed = json.loads((folder / _FILE).read_bytes())
            self.entries = {name: Entry(*entry) for name, entry in listed.items() if not is_litter(name)}
        except FileNotFoundError:
            self.entries = {}
        except (OSError, ValueError, TypeError, AttributeError) as error:
            raise read_failure(folder / _FILE, error, "restore a backup") from error

    def check_graph(self) -> None:
        """And the manifest."""
        self._check((name for name in self.entries if not name.startswith(_DERIVED)), thoroughly=False)

    def check_index(self) -> None:
        self._check((name for name in self.entries if name.startswith(INDEX_FOLDER)), thoroughly=False)

    def check_columns(self) -> None:
        self._check((name for name in self.entries if name.startswith(COLUMNS_FOLDER)), thoroughly=False)

    def check_every_byte(self, names: Iterable[str] | None = None) -> None:
        """Of all files, unless some are named. An index that this user may not read is not used, so it is left out."""
        if names is None:
            if forbidden := self.forbidden_index_files():
                _log.warning(
                    "note: %d files of the text index are unchecked: only its owner may read them", len(forbidden)
                )
            names = [name for name in self.entries if name not in forbidden]
        self._check(names, thoroughly=True)

    def forbidden_index_files(self) -> list[str]:
        """Those that this user may not read. Earlier versions of mathkg left some to their owner alone."""
        return [name for name in self.entries if name.startswith(INDEX_FOLDER) and is_forbidden(self.folder / name)]

    def fault(self, name: str, *, thoroughly: bool = False) -> str | None:
        """What is wrong with a file, if anything. It raises if the file cannot be looked at."""
        path, entry = self.folder / name, self.entries[name]
        try:
            now = path.stat()
            if now.st_size != entry.size:
                return f"it has {now.st_size:,} bytes, and had {entry.size:,}"
            is_large, is_touched = entry.size > _LARGE_BYTES, int(now.st_mtime) != entry.modified
            if is_large and not is_touched and not thoroughly:
                return None
            version = _Version(path, (now.st_dev, now.st_ino, now.st_size, now.st_mtime_ns))
            if (_checksum(path) if thoroughly else _remembered_checksum(version)) != entry.checksum:
                return "its checksum is wrong"
        except OSError as error:
            if failure := access_failure(path, error):
                raise failure from error
            return str(error.strerror)
        if is_large and is_touched:  # As after `cp -r`. Spare the next process the reading.
            with suppress(OSError):
                os.utime(path, (now.st_atime, entry.modified))
        return None

    def _check(self, names: Iterable[str], thoroughly: bool) -> None:
        for name in names:
            if fault := self.fault(name, thoroughly=thoroughly):
                remedy = "run `mathkg reindex`" if name.startswith(_DERIVED) else "restore a backup"
                raise StoreError(f"{self.folder / name} is damaged ({fault}): {remedy}")


def write_inventory(folder: Path, origin: Inventory | None) -> None:
    """The files that never change keep their entries from ``origin``, so a small write reads little."""
    known = origin.entries if origin else {}
    paths = (path for path in contents(folder) if path.is_file() and path.suffix != ".lock")
    names = (path.relative_to(folder).as_posix() for path in paths)
    entries = {name: known[name] if is_immutable(name) and name in known else _entry(folder / name) for name in names}
    write_entries(folder, entries)


def write_entries(folder: Path, entries: dict[str, Entry]) -> None:
    (folder / _FILE).write_text(json.dumps(entries), encoding="utf-8")


def _entry(path: Path) -> Entry:
    now = path.stat()
    return Entry(now.st_size, _checksum(path), int(now.st_mtime))


@dataclass(frozen=True)
class _Version:
    """A file as it is now, under whichever of its hard links."""

    path: Path = field(compare=False)
    identity: tuple[int, ...]


@lru_cache(2048)
def _remembered_checksum(version: _Version) -> int:
    return _checksum(version.path)


def _checksum(path: Path) -> int:
    checksum = 0
    with path.open("rb", buffering=0) as file:
        while block := file.read(1 << 20):
            checksum = zlib.crc32(block, checksum)
    return checksum
