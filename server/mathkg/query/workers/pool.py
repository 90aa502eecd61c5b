"""A bounded number of worker processes, and a bounded queue in front of them."""

import math
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from mathkg.model.settings import setting_names
from mathkg.query.settings import SparqlSettings
from mathkg.query.sparql.job import Answer, BusyError, Query
from mathkg.query.workers.process import GLANCE_SECONDS, Wanted, WorkerProcess, raise_if_abandoned
from mathkg.store.snapshot import Snapshot


class QueryPool:
    """The worker processes of one server process or ``Library``.

    Safe for threads. Workers start when they are first needed, and end with the pool.
    """

    def __init__(self, settings: SparqlSettings) -> None:
        self._limits = settings.limits
        self._places = threading.Semaphore(settings.query_workers + settings.query_queue)
        self._turns = threading.Semaphore(settings.query_workers)
        self._idle: list[WorkerProcess] = []

    def run(self, snapshot: Snapshot, query: Query, wanted: Wanted = lambda: True) -> Answer:
        """The whole result, or an error. The query is given up once ``wanted`` says no."""
        with self._turn(wanted):
            worker = self._take_idle() or WorkerProcess(self._limits)
            try:
                return worker.run(snapshot, query, wanted)
            finally:
                if worker.is_alive():
                    self._idle.append(worker)

    def stop_idle(self) -> None:
        while worker := self._take_idle():
            worker.stop()

    def _take_idle(self) -> WorkerProcess | None:
        """The one used last, whose caches are the warmest."""
        with suppress(IndexError):
            while not (worker := self._idle.pop()).is_alive():
                worker.stop()
            return worker
        return None

    @contextmanager
    def _turn(self, wanted: Wanted) -> Iterator[None]:
        if not self._places.acquire(blocking=False):
            raise BusyError(f"too many queries are waiting, by the limit of {setting_names('query_queue')}")
        try:
            self._await_turn(wanted)
            try:
                yield
            finally:
                self._turns.release()
        finally:
            self._places.release()

    def _await_turn(self, wanted: Wanted) -> None:
        deadline = time.monotonic() + (self._limits.query_timeout or math.inf)
        while not self._turns.acquire(timeout=GLANCE_SECONDS):
            raise_if_abandoned(wanted)
            if time.monotonic() > deadline:
                raise BusyError(f"all workers stayed busy, and their number is set by {setting_names('query_workers')}")
