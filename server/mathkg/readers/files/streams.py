"""Adapters between the kinds of byte stream that the parsers want."""

import io
from collections.abc import Callable, Iterator
from typing import Any


class PulledStream(io.RawIOBase):
    """Bytes from a function such as ``read``. Closing it leaves the origin open."""

    def __init__(self, pull: Callable[[int], bytes]) -> None:
        self._pull = pull

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._pull(len(buffer))
        buffer[: len(data)] = data
        return len(data)


def utf8_stream(chunks: Iterator[str]) -> io.BufferedReader:
    current = io.BytesIO()

    def pull(size: int) -> bytes:
        nonlocal current
        while not (data := current.read(size)) and (chunk := next(chunks, None)) is not None:
            current = io.BytesIO(chunk.encode())
        return data

    return io.BufferedReader(PulledStream(pull))


class MeteredFile(io.BufferedReader):
    """A file on disk that reports how much of it has been used. Looking ahead, with ``counting`` off, is free."""

    def __init__(self, raw: io.RawIOBase, size: int, report: Callable[[int], None]) -> None:
        super().__init__(raw)
        self.size = self._unreported = size
        self.counting = False
        self._report = report

    def read(self, size: int | None = -1, /) -> bytes:
        data = super().read(size)
        if self.counting:
            self._count(len(data))
        return data

    def finish(self) -> None:
        self._count(self._unreported)

    def _count(self, size: int) -> None:
        if size := min(size, self._unreported):
            self._unreported -= size
            self._report(size)
