"""Spreading connections over the server's processes. Left alone, one of them takes all that a proxy opens at once."""

import mmap
import time

_SEATS = 1024
_HEAD_START_SECONDS = 0.001


class Balance:
    """How many connections each process has, shared by all that are forked after it is made."""

    def __init__(self, processes: int) -> None:
        self._connections = memoryview(mmap.mmap(-1, 4 * _SEATS)).cast("I")[:processes]

    def note(self, seat: int, connections: int) -> None:
        if seat < len(self._connections):
            self._connections[seat] = connections

    def give_way(self, connections: int) -> None:
        """Let a process that has fewer take the next connection, if it is quick about it."""
        if connections > min(self._connections):
            time.sleep(_HEAD_START_SECONDS)
