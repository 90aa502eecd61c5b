"""The installation under test: a store, its server, and the processes that belong to them."""

import os
import signal
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import IO

import psutil

from benchmarks.measuring import API_KEY
from benchmarks.peers.process import free_port
from benchmarks.survival.truth import require

WORKERS = 3
QUERY_WORKERS = 2
_FLAGS = f"--workers {WORKERS} --query-workers {QUERY_WORKERS} --oai-page-size 24 --rate-limit 0 --access-log off"


class Site:
    def __init__(self, folder: Path) -> None:
        self.folder = folder.resolve()
        self.store, self.temporary, self.log = (self.folder / name for name in ("store", "tmp", "server.log"))
        self.temporary.mkdir()
        self.port = free_port()
        self.load: subprocess.Popen[bytes] | None = None

    def start(self, *arguments: str | Path, stderr: int | IO[bytes]) -> "subprocess.Popen[bytes]":
        inherited = {name: value for name, value in os.environ.items() if not name.startswith("MATHKG_")}
        variables = inherited | {"TMPDIR": str(self.temporary), "MATHKG_API_KEY": API_KEY}
        variables["MALLOC_ARENA_MAX"] = "2"  # As in deploy/mathkg.service. Heaps that fill slowly look like a leak.
        command = [sys.executable, "-m", "mathkg", *arguments, "--store", self.store]
        return subprocess.Popen(command, stderr=stderr, env=variables, start_new_session=True)

    @contextmanager
    def serving(self) -> Iterator[None]:
        """Ends as a crash does: all of the server's processes are killed at once."""
        with (
            self.log.open("ab") as log,
            self.start("serve", "--port", str(self.port), *_FLAGS.split(), stderr=log) as server,
        ):
            try:
                self._supervisor = psutil.Process(server.pid)
                while len(self.workers()) < WORKERS:
                    require(server.poll() is None, f"the server did not start: {self.log.read_text()}")
                    time.sleep(0.05)
                self.witness = self.workers()[0]
                """Never killed, because a new process would hide a leak."""
                yield
            finally:
                with suppress(ProcessLookupError):
                    os.killpg(server.pid, signal.SIGKILL)

    def workers(self) -> list[psutil.Process]:
        return self._supervisor.children()

    def query_workers(self) -> list[psutil.Process]:
        workers = self.workers()
        return [each for each in self._supervisor.children(recursive=True) if each not in workers]

    def processes(self) -> int:
        """Orphans too."""
        return sum(_is_running_in(each, self._supervisor.pid) for each in psutil.process_iter())

    def is_writing(self, process: psutil.Process) -> bool:
        with suppress(psutil.Error):
            return any(file.path.startswith(str(self.store / "draft")) for file in process.open_files())
        return False


def _is_running_in(process: psutil.Process, group: int) -> bool:
    with suppress(OSError, psutil.Error):
        return os.getpgid(process.pid) == group and process.status() != psutil.STATUS_ZOMBIE
    return False
