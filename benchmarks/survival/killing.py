"""Killing processes of the site, and of nothing else."""

import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from random import Random
from threading import Event

import psutil

from benchmarks.survival.client import Client
from benchmarks.survival.site import Site

_SEARCH_SECONDS = 3


def _workers(site: Site) -> list[psutil.Process]:
    return [worker for worker in site.workers() if worker != site.witness]


def _writing_workers(site: Site) -> list[psutil.Process]:
    return list(filter(site.is_writing, _workers(site)))


def _writing_loads(site: Site) -> list[psutil.Process]:
    loads = [psutil.Process(site.load.pid)] if site.load and site.load.returncode is None else []
    return list(filter(site.is_writing, loads))


VICTIMS: dict[str, Callable[[Site], list[psutil.Process]]] = {
    "server worker": _workers,
    "query worker": Site.query_workers,
    "worker in mid-write": _writing_workers,
    "load in mid-write": _writing_loads,
}


def keep_killing(site: Site, client: Client, random: Random, mean_seconds: float, stop: Event) -> Counter[str]:
    """Gives the kills by kind."""
    kills: Counter[str] = Counter()
    while not stop.wait(random.uniform(0, 2 * mean_seconds)):
        kind, give_up = random.choice(list(VICTIMS)), time.monotonic() + _SEARCH_SECONDS
        with suppress(psutil.NoSuchProcess):
            while not (found := VICTIMS[kind](site)) and time.monotonic() < give_up and not stop.wait(0.05):
                pass
            if found:
                time.sleep(random.uniform(0, 0.1))  # So that the kill meets a write at different steps.
                client.last_kill = time.monotonic()
                random.choice(found).kill()
                kills[kind] += 1
    return kills
