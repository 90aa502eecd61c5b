"""Token buckets in a table of fixed size, shared by all the processes that are forked after it is made."""

import mmap
import struct
import time
from collections.abc import Hashable

_SLOT = struct.Struct("qd")
"""The hash of its owner, and the time at which the bucket will be full again."""
_SLOTS_IN_ROW = 4
_ROW = struct.Struct(_SLOT.format * _SLOTS_IN_ROW)


class Buckets:
    """The token buckets of the rate limits, shared by all server processes.

    There is no lock, which a killed process could keep: two requests in one microsecond may share a token.
    """

    def __init__(self, rows: int = 16_384) -> None:
        self._rows, self._table = rows, mmap.mmap(-1, rows * _ROW.size)

    def take(self, owner: Hashable, per_second: float, capacity: float) -> float:
        """Take a token and return 0, or return the seconds until there is one."""
        mark, now = hash(owner), time.monotonic()
        offset, full_at = self._find(mark)
        missing = max(full_at - now, 0) * per_second + 1
        if missing > capacity:
            return (missing - capacity) / per_second
        _SLOT.pack_into(self._table, offset, mark, now + missing / per_second)
        return 0

    def _find(self, mark: int) -> tuple[int, float]:
        """A newcomer replaces the owner who owes least, so a crowd does not free a client that is over its limit."""
        start = mark % self._rows * _ROW.size
        row = _ROW.unpack_from(self._table, start)
        marks, times = row[::2], row[1::2]
        if mark in marks:
            slot = marks.index(mark)
            return start + slot * _SLOT.size, times[slot]
        return start + times.index(min(times)) * _SLOT.size, 0
