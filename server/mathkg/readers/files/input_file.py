"""One file to read, wherever it was found."""

import io
import lzma
import zipfile
import zlib
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import PurePath
from typing import IO

from mathkg.model.entries import Notice
from mathkg.model.errors import InputError, Place
from mathkg.readers.files.encodings import marked_encoding
from mathkg.readers.files.streams import MeteredFile, PulledStream
from mathkg.readers.options import ReadOptions

HEAD_BYTES = 1 << 17
DAMAGE = (OSError, EOFError, zlib.error, lzma.LZMAError, zipfile.BadZipFile)
_HARMLESS_BYTES = 1 << 22


@dataclass
class Origin:
    """The file on disk, and how many bytes have been unpacked from it."""

    disk: MeteredFile
    options: ReadOptions
    inflated: int = 0

    def inflate(self, place: Place, size: int) -> None:
        self.inflated += size
        limits = self.options.limits
        if self.inflated > max(_HARMLESS_BYTES, self.disk.size * limits.max_inflation):
            raise limits.refusal(place, "it unpacks to too many times its size", "max_inflation")


@dataclass(eq=False)
class InputFile:
    """One file to read, on disk or inside an archive, with the options of the load."""

    name: str
    """For messages: ``dump.zip/2020/a.json.gz``."""
    stream: IO[bytes]
    origin: Origin
    named: bool
    """Whether the operator asked for this very file, and not for a folder or archive that holds it."""
    packed: bool = False
    notices: list[Notice] = field(default_factory=list)
    """What the shared layers have to say. ``read_inputs`` passes it on."""
    _noticed: set[str] = field(default_factory=set)
    _furthest: int = 0

    @property
    def options(self) -> ReadOptions:
        return self.origin.options

    @property
    def path(self) -> PurePath:
        """The name without ``.gz``."""
        return PurePath(self.name[:-3] if self.name.lower().endswith(".gz") else self.name)

    @cached_property
    def head_bytes(self) -> bytes:
        return self.open(looking_ahead=True).read(HEAD_BYTES)

    @cached_property
    def head(self) -> str:
        """The beginning as text, good enough to tell the format by."""
        encoding = marked_encoding(self.head_bytes) or "utf-8"
        return self.head_bytes.decode(encoding, "replace").lstrip("\ufeff \t\r\n")

    def at(self, position: str | None = None) -> Place:
        return Place(self.name, position)

    def notice_once(self, text: str, position: str | None = None) -> None:
        if text not in self._noticed:
            self._noticed.add(text)
            self.notices.append(Notice(self.at(position), text))

    def open(self, *, looking_ahead: bool = False) -> io.BufferedReader:
        """The bytes from the start. Streams opened earlier must not be used any more."""
        self.stream.seek(0)
        self.origin.disk.counting = not looking_ahead
        return io.BufferedReader(PulledStream(self._read), 1 << 16)

    def _read(self, size: int) -> bytes:
        try:
            data = self.stream.read(size)
        except DAMAGE as error:
            raise InputError(self.at(), f"the file is damaged or cut short ({error})") from error
        if self.packed and (further := self.stream.tell() - self._furthest) > 0:
            self._furthest += further
            self.origin.inflate(self.at(), further)
        return data
