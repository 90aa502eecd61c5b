"""Real engines on loopback. They last the whole session, so stores that share one need a base URL each."""

from contextlib import closing
from dataclasses import dataclass

import pytest

from benchmarks.peers import virtuoso
from benchmarks.peers.oxigraph import oxigraph
from mathkg.graph.repository import Repository
from mathkg.library.publish import publish
from mathkg.library.settings import PublishSettings
from mathkg.remote.engine.client import Engine
from mathkg.remote.engine.settings import EngineSettings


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


@pytest.fixture(scope="session")
def virtuoso_engine(tmp_path_factory):
    """It cuts answers short at 10,000 rows."""
    if not virtuoso.is_installed():
        pytest.skip("Virtuoso is not installed")
    with virtuoso.virtuoso(tmp_path_factory.mktemp("virtuoso") / "database") as server:
        yield RunningEngine("virtuoso", server.url + "sparql", EngineSettings(virtuoso.USER, virtuoso.PASSWORD))


@pytest.fixture(scope="session")
def oxigraph_engine(tmp_path_factory):
    with oxigraph(tmp_path_factory.mktemp("oxigraph") / "database") as url:
        yield RunningEngine("oxigraph", url + "sparql", EngineSettings())


@pytest.fixture(scope="session", params=["virtuoso", "oxigraph"])
def engine(request):
    return request.getfixturevalue(f"{request.param}_engine")
