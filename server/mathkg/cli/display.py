"""Progress and reports, on standard error."""

import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TypeVar, TypeVarTuple

from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeElapsedColumn

from mathkg.cli.terminal import printable, say
from mathkg.ingest.settings import StoreSettings
from mathkg.ingest.transaction import Writer
from mathkg.store.repository import Repository

T = TypeVar("T")
Arguments = TypeVarTuple("Arguments")

_SECONDS_BETWEEN_LINES = 5


@contextmanager
def writer_with_progress(store: Path, settings: StoreSettings) -> Iterator[Writer]:
    with showing_progress() as progress:
        yield Writer(Repository(store), settings, progress)


@contextmanager
def showing_progress() -> Iterator[Callable[[str, int, int | None], None]]:
    """A bar on a terminal, and a line now and then in a log."""
    if not sys.stderr.isatty():
        yield _ProgressLines()
        return
    columns = TextColumn("{task.description}", markup=False), BarColumn(), TaskProgressColumn(), TimeElapsedColumn()
    with Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        task = bar.add_task("Starting", total=None)

        def show(step: str, done: int, total: int | None) -> None:
            bar.tasks[task].total = total
            bar.update(task, description=printable(step), completed=done)

        yield show


def write_with_progress(
    store: Path, settings: StoreSettings, write: Callable[[Writer, *Arguments], T], *arguments: *Arguments
) -> T:
    with writer_with_progress(store, settings) as writer:
        return write(writer, *arguments)


class _ProgressLines:
    def __init__(self) -> None:
        self._step, self._shown = "", 0.0

    def __call__(self, step: str, done: int, total: int | None) -> None:
        if step != self._step:
            say(f"{step}...")
        elif total and time.monotonic() - self._shown > _SECONDS_BETWEEN_LINES:
            say(f"{step}: {done / total:.0%}")
        else:
            return
        self._step, self._shown = step, time.monotonic()
