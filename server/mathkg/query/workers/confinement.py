"""What a worker asks the kernel to enforce, because no Python code runs while the engine does."""

import fcntl
import os
import resource
import signal
import sys
from contextlib import suppress
from pathlib import Path

MEGABYTE = 1_000_000
_GRACE_SECONDS = 5


def die_with_parent() -> None:
    """Standard input is a pipe that only the parent holds. Its closing raises SIGIO, which is fatal on Linux."""
    for fatal in (signal.SIGIO, signal.SIGALRM, signal.SIGPIPE):
        signal.signal(fatal, signal.SIG_DFL)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the parent to act on.
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
    if sys.platform == "linux":
        fcntl.fcntl(sys.stdin, fcntl.F_SETOWN, os.getpid())
        fcntl.fcntl(sys.stdin, fcntl.F_SETFL, fcntl.fcntl(sys.stdin, fcntl.F_GETFL) | os.O_ASYNC)


def die_after(seconds: float) -> None:
    """Ends an orphan on other systems. Otherwise the parent's deadline comes first. 0 cancels."""
    signal.setitimer(signal.ITIMER_REAL, seconds and min(seconds + _GRACE_SECONDS, 2**31 - 1))


def cap_memory(megabytes: int) -> None:
    """Allow this much beyond what the process has now; 0 lifts the cap. Only Linux can."""
    _, ceiling = resource.getrlimit(resource.RLIMIT_DATA)
    with suppress(FileNotFoundError, ValueError):  # ValueError: a lower ceiling is in force already.
        cap = _data_bytes() + megabytes * MEGABYTE if megabytes else ceiling
        resource.setrlimit(resource.RLIMIT_DATA, (cap, ceiling))


def _data_bytes() -> int:
    return int(Path("/proc/self/statm").read_text().split()[5]) * resource.getpagesize()
