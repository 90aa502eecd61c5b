"""The process's limit of open files. An open snapshot needs one for each table file, and macOS starts with 256."""

import resource
import sys
from contextlib import suppress

_WANTED = (65_536, 24_576, 10_240, 4096, 1024)
"""macOS refuses more than ``kern.maxfilesperproc``, or in older versions 10,240, whatever its hard limit says."""


def open_file_limit() -> int:
    soft, _ = resource.getrlimit(resource.RLIMIT_NOFILE)
    return sys.maxsize if soft == resource.RLIM_INFINITY else soft


def raise_open_file_limit() -> None:
    """Raise the soft limit as far as is useful and allowed. Child processes inherit it."""
    _, hard = resource.getrlimit(resource.RLIMIT_NOFILE)
    for wanted in _WANTED:
        if (soft := wanted if hard == resource.RLIM_INFINITY else min(wanted, hard)) <= open_file_limit():
            return
        with suppress(ValueError, OSError):
            resource.setrlimit(resource.RLIMIT_NOFILE, (soft, hard))
            return
