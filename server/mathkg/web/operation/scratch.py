"""Temporary folders of a server that forks."""

import os
import shutil
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path


@contextmanager
def scratch_folder(prefix: str) -> Iterator[Path]:
    """Forked processes leave through here too, and clear up only if the supervisor did not live to do it."""
    folder, supervisor = tempfile.mkdtemp(prefix=prefix), os.getpid()
    try:
        yield Path(folder)
    finally:
        if os.getppid() != supervisor:
            shutil.rmtree(folder, ignore_errors=True)
