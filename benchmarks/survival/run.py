"""Rounds of work and killing, each followed by a rest; then a crash, a restart, and a last look."""

import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path
from random import Random
from threading import Event, Lock

from benchmarks.survival.client import Client, ExcusedError
from benchmarks.survival.killing import keep_killing
from benchmarks.survival.reads import READS, Action
from benchmarks.survival.resources import Held, excesses, growth, held_by
from benchmarks.survival.site import Site
from benchmarks.survival.truth import Documents, Truth
from benchmarks.survival.writes import Loader, create_partner, link_write

_LONGEST_PAUSE_SECONDS = 0.5
"""Without pauses the readers take all of a small machine, and little is written."""
_LETTING_GO_SECONDS = 1.2
"""An idle worker looks for a new snapshot once a second."""


@dataclass
class Report:
    outcomes: Counter[tuple[str, str]] = field(default_factory=Counter)
    """By action, and by ``right``, ``busy``, ``broken`` or ``wrong``."""
    kills: Counter[str] = field(default_factory=Counter)
    rests: list[Held] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)


class Run:
    def __init__(self, folder: Path, seed: int) -> None:
        self.site, self.truth, self.report = Site(folder), Truth(Documents(seed)), Report()
        self.client, self.loader, self.random = Client(self.site.port), Loader(self.site), Random(seed)
        self._counting = Lock()

    def survive(self, seconds: float, clients: int, kill_every: float) -> Report:
        rounds = min(max(3, int(seconds // 20)), 8)
        self.loader.load(self.client, self.truth, self.random)
        with self.site.serving():
            create_partner(self.client)
            for _ in range(rounds):
                self._work(seconds / rounds, clients, kill_every)
                self.report.rests.append(self._rest())
        with self.site.serving():
            self.require_success(*READS)
        self.report.faults += growth(self.report.rests)
        if "Traceback" in (log := self.site.log.read_text()):
            self.report.faults.append(f"the server's log has a {log[log.index('Traceback') :][:3000]}")
        return self.report

    def attempt(self, action: Action, random: Random) -> str:
        try:
            action(self.client, self.truth, random)
            outcome = "right"
        except ExcusedError as excuse:
            outcome = str(excuse)
        except Exception as error:  # An oracle, or an answer that does not parse.
            outcome = "wrong"
            self.report.faults.append(f"{action.__name__}: {error!r}")
        with self._counting:
            self.report.outcomes[action.__name__, outcome] += 1
        return outcome

    def require_success(self, *actions: Action) -> None:
        """With nobody else at work and nothing being killed, there is no excuse."""
        for action in actions:
            if (outcome := self.attempt(action, self.random)) in ("busy", "broken"):
                self.report.faults.append(f"{action.__name__}: {outcome} at rest")

    def _work(self, seconds: float, clients: int, kill_every: float) -> None:
        writers, stop = max(1, clients // 8), Event()
        roles: list[tuple[Action, ...]] = [(self.loader.load,), *[(link_write,)] * writers]
        roles += [READS] * (clients - len(roles))
        with ThreadPoolExecutor(len(roles) + 1) as threads:
            try:
                killer = threads.submit(keep_killing, self.site, self.client, self._dice(), kill_every, stop)
                for actions in roles:
                    threads.submit(self._keep_at, actions, self._dice(), stop)
                time.sleep(seconds)
            finally:
                stop.set()
        self.report.kills += killer.result()

    def _keep_at(self, actions: tuple[Action, ...], random: Random, stop: Event) -> None:
        while not stop.wait(random.uniform(0, _LONGEST_PAUSE_SECONDS)):
            self.attempt(random.choice(actions), random)

    def _rest(self) -> Held:
        """Only a write clears up, and only what the readers have let go of by then."""
        for _ in range(5):
            time.sleep(_LETTING_GO_SECONDS)
            self.require_success(link_write)
            if not excesses(held := held_by(self.site)):
                break
        return held

    def _dice(self) -> Random:
        return Random(self.random.getrandbits(64))
