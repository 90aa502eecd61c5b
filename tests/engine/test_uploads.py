"""A full publication by the Graph Store Protocol, and by updates where that will not do."""

from dataclasses import replace

import pytest
from pyoxigraph import Literal, Triple

from mathkg.ingest.publish import publish
from mathkg.ingest.settings import PublishSettings
from mathkg.model.rdf.vocabulary import term
from mathkg.remote.engine.client import Engine, EngineError
from tests.engine.test_publish import EXAMPLE, assert_in_step, note, store, two_papers  # noqa: F401

AWKWARD = [Literal('\\u0041 "é𝔸"\n\r\t\\ } ; # .\n\u2028'), Literal(""), Literal("x", language="en-gb"), Literal(True)]


def in_full(engine, store, **settings):  # noqa: F811
    """With batches so small that the store's graphs count as large."""
    return publish(store.repository, engine.url, PublishSettings(replace(engine.settings, **settings), 1), full=True)


@pytest.fixture
def uploaded(monkeypatch):
    """The lines of each upload that the engine took."""
    counts, upload = [], Engine.upload

    def counting(self, url, graph, n_triples):
        upload(self, url, graph, n_triples)
        counts.append(n_triples.count(b"\n"))

    monkeypatch.setattr(Engine, "upload", counting)
    return counts


def test_large_graphs_are_uploaded(engine, store, uploaded):  # noqa: F811
    note(store, *AWKWARD)
    report = in_full(engine, store)
    assert_in_step(engine, store)
    assert (10 < max(uploaded) <= 20, sum(uploaded) > 0.7 * report.inserted) == (True, True)


def test_an_engine_without_a_graph_store_gets_updates(oxigraph_engine, store, uploaded, monkeypatch):  # noqa: F811
    monkeypatch.setattr(Engine, "_shows", lambda *_: False)
    note(store, *AWKWARD)
    in_full(oxigraph_engine, store)
    assert_in_step(oxigraph_engine, store)
    assert not uploaded


def test_a_named_graph_store_must_be_the_engines_own(oxigraph_engine, store, sample_server):  # noqa: F811
    with pytest.raises(EngineError, match="graph-store is not the graph store of"):
        in_full(oxigraph_engine, store, engine_graph_store_url=sample_server.url + "graph-store")


@pytest.mark.parametrize(
    "value", [Literal("many", datatype=term("xsd:integer")), Triple(EXAMPLE, EXAMPLE, Literal("many"))], ids=str
)
def test_a_triple_that_virtuoso_cannot_hold_is_named(virtuoso_engine, store, value):  # noqa: F811
    note(store, Literal("fine"), value)
    with pytest.raises(EngineError, match=r'cannot insert .* "many"'):
        in_full(virtuoso_engine, store)
