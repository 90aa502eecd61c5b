"""What the benchmarks share: a scratch folder, timing, running mathkg, and a table of results."""

import os
import platform
import re
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory, mkdtemp
from typing import IO

import psutil

from benchmarks.corpus import write_corpus

API_KEY = "benchmark"
_WORK = Path(__file__).parent / "work"
_SAMPLING_SECONDS = 0.2


@dataclass(frozen=True)
class Usage:
    seconds: float
    cpu_seconds: float
    peak_bytes: int
    """Resident memory of all its processes together. Pages that they share count for each."""


@contextmanager
def scratch_folder() -> Iterator[Path]:
    """In the checkout, because the system's temporary folder may be held in memory."""
    _WORK.mkdir(exist_ok=True)
    with TemporaryDirectory(dir=_WORK) as folder:
        yield Path(folder)


def seconds_of(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def run_mathkg(*arguments: str | Path, output: IO[bytes] | None = None) -> Usage:
    """Run the installed command as an operator would, start-up included."""
    command = [Path(sys.executable).with_name("mathkg"), *arguments]
    started = time.perf_counter()
    with subprocess.Popen(command, stdout=output or sys.stderr) as process, ThreadPoolExecutor(1) as sampler:
        peak = sampler.submit(_peak_bytes, psutil.Process(process.pid))
        _, status, used = os.wait4(process.pid, 0)
        seconds = time.perf_counter() - started
    if status:
        sys.exit(f"mathkg {arguments[0]} failed with status {os.waitstatus_to_exitcode(status)}")
    return Usage(seconds, used.ru_utime + used.ru_stime, peak.result())


def _peak_bytes(root: psutil.Process) -> int:
    peak = 0
    while root.is_running():
        with suppress(psutil.NoSuchProcess):
            peak = max(peak, sum(each.memory_info().rss for each in (root, *root.children(recursive=True))))
        time.sleep(_SAMPLING_SECONDS)
    return peak


def generated_store(count: int, folder: Path) -> Path:
    store = folder / f"store-{count}"
    run_mathkg("load", "--strict", "--store", store, *write_corpus(count, folder / f"corpus-{count}"))
    return store


def copy_of(store: Path, folder: Path) -> Path:
    copy = Path(mkdtemp(dir=folder))
    run_mathkg("backup", copy, "--store", store)
    return copy


@contextmanager
def serving(store: Path, *more_flags: str) -> Iterator[str]:
    """The URL of ``mathkg serve`` on a free loopback port, with no rate limit and no access log."""
    flags = "--store", str(store), "--port", "0", "--rate-limit", "0", "--access-log", "off", "--api-key", API_KEY
    command = [str(Path(sys.executable).with_name("mathkg")), "serve", *flags, *more_flags]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            announcements = (re.match(r"Serving .* at (http\S+)", line) for line in process.stderr or ())
            yield next((found[1] for found in announcements if found), None) or sys.exit("mathkg serve did not start")
        finally:
            process.terminate()


def bytes_on_disk(folder: Path) -> int:
    """Snapshots share files by hard links, which count once."""
    files = (path.stat() for path in folder.rglob("*") if path.is_file())
    return sum({file.st_ino: file.st_size for file in files}.values())


def machine() -> str:
    return f"{os.cpu_count()} cores, {platform.system()} {platform.machine()}, Python {platform.python_version()}"


def table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> str:
    """Markdown, ready for the docs."""
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    lines = [header, ["-" * width for width in widths], *rows]
    return "\n".join("| " + " | ".join(map(str.ljust, line, widths)) + " |" for line in lines)
