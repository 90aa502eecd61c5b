"""Real engines on loopback, and the switch ``--engine``, which puts one behind every server of the tests."""

import tempfile
import threading
from collections import Counter
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import dataclass, field
from pathlib import Path

import pytest

from benchmarks.peers import virtuoso
from benchmarks.peers.oxigraph import oxigraph
from mathkg.ingest.publish import forget, publish
from mathkg.ingest.settings import PublishSettings
from mathkg.model.errors import StoreError
from mathkg.remote.engine.client import Engine
from mathkg.remote.engine.settings import EngineSettings
from mathkg.store.pins import read_pins
from mathkg.store.repository import Repository
from tests.support.skips import missing, not_applicable

NAMES = ("virtuoso", "oxigraph")
chosen = None
_followers = {}
_servers = Counter()


@dataclass(frozen=True)
class RunningEngine:
    name: str
    url: str
    settings: EngineSettings

    @property
    def variables(self):
        """What a command needs in order to write."""
        user, password = self.settings.engine_user, self.settings.engine_password
        return {"MATHKG_ENGINE_USER": user, "MATHKG_ENGINE_PASSWORD": password} if user else {}

    def publish(self, store, **options):
        return publish(Repository(store), self.url, PublishSettings(self.settings), **options)

    def query(self, sparql):
        with closing(Engine(self.url, self.settings)) as client:
            return client.query(sparql)

    def update(self, sparql):
        with closing(Engine(self.url, self.settings)) as client:
            client.update(sparql)


@contextmanager
def running_engine(name, folder, **virtuoso_options):
    if name == "oxigraph":
        with oxigraph(folder / "database") as url:
            yield RunningEngine(name, url + "sparql", EngineSettings())
        return
    if not virtuoso.is_installed():
        pytest.skip(missing("Virtuoso", "install the package virtuoso-opensource-7-bin"))
    with virtuoso.virtuoso(folder / "database", **virtuoso_options) as server:
        yield RunningEngine(name, server.url + "sparql", EngineSettings(virtuoso.USER, virtuoso.PASSWORD))


@dataclass
class Follower:
    """Does what an operator does after a write from the command line."""

    running: RunningEngine
    store: Path
    lock: threading.Lock = field(default_factory=threading.Lock)

    def catch_up(self):
        with self.lock, suppress(StoreError):  # The server may be publishing, or the test has damaged the store.
            if {pin.revision for pin in read_pins(self.store) if pin.url == self.running.url} != {
                Repository(self.store).revision()
            }:
                self.running.publish(self.store)


@contextmanager
def behind_server(store, flags):
    """Stores of the tests have one base URL, so each gets its own engine, which lasts as long as any of its servers."""
    if not chosen or "--engine" in flags:
        yield None
        return
    if not (store / "CURRENT").exists():
        pytest.skip(not_applicable("an engine needs a store to be published to it"))
    if store not in _followers:
        lifetime = ExitStack()
        _followers[store] = lifetime.enter_context(_following(store)), lifetime
    follower, lifetime = _followers[store]
    _servers[store] += 1
    try:
        yield follower
    finally:
        _servers[store] -= 1
        if not _servers[store]:
            del _followers[store]
            lifetime.close()


@contextmanager
def _following(store):
    with tempfile.TemporaryDirectory() as folder, running_engine(chosen, Path(folder), memory_mb=60) as running:
        running.publish(store)
        try:
            yield Follower(running, store)
        finally:
            with suppress(StoreError):
                forget(Repository(store), running.url)
