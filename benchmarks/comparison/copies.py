"""Getting the whole graph out: as a dump, and as a first publication to each peer."""

import os

from benchmarks.comparison.work import OXIGRAPH, Results, Work
from benchmarks.measuring import generated_store, run_mathkg, seconds_of
from benchmarks.peers import virtuoso
from benchmarks.peers.oxigraph import oxigraph
from mathkg.ingest.publish import publish
from mathkg.ingest.settings import PublishSettings
from mathkg.remote.engine.settings import EngineSettings
from mathkg.store.repository import Repository

PUBLISHED = 2000
"""Documents, at every size of the comparison: a publication's rate depends on the engine and not on the store."""


def measure_copies(work: Work) -> Results:
    with open(os.devnull, "wb") as nowhere:  # noqa: PTH123
        seconds = run_mathkg("dump", "--format", "nt", "--store", work.store(), output=nowhere).seconds
    folder = work.emptied("copies")
    store, rates = Repository(generated_store(PUBLISHED, folder)), {}
    for peer in work.peers:
        if peer == OXIGRAPH:
            with oxigraph(folder / peer) as url:
                rates[peer] = _rate(store, url, EngineSettings())
        else:
            with virtuoso.virtuoso(folder / peer) as server:
                rates[peer] = _rate(store, server.url, EngineSettings(virtuoso.USER, virtuoso.PASSWORD))
    work.remove("copies")
    return {"dump_seconds": seconds, "publication_rates": rates}


def _rate(store: Repository, root: str, engine: EngineSettings) -> float:
    """Triples a second."""
    return len(store.current().store) / seconds_of(lambda: publish(store, root + "sparql", PublishSettings(engine)))
