"""Whole harvests by the two usual clients."""

from collections import Counter

import pytest
from lxml import etree
from pyoxigraph import RdfFormat, parse

from mathkg.graph import ledger
from mathkg.graph.ledger import Ledger
from mathkg.model.rdf.vocabulary import PREFIXES
from mathkg.protocols.oai.formats import FORMATS
from mathkg.store.repository import Repository
from tests.support.harvesting import OAI, by_scythe, by_sickle, number_in
from tests.support.running import serving

JATS = ("eudml-article2", "eudml-book2")
READING_ONCE = """
import gc
from mathkg.protocols.oai import verbs

read_items, items = verbs.read_items, {}

def read_once(view, numbers):
    items.update({item.number: item for item in read_items(view, [each for each in numbers if each not in items])})
    gc.freeze()  # Or the collector would search them all again and again.
    return [items[number] for number in numbers if number in items]

verbs.read_items = read_once
"""


def held(store):
    view = Repository(store).current()
    return Counter({view.iris.document_number(each.value) for each in Ledger(view).subjects(ledger.KEY, None)})


def harvested(client, server, prefixes):
    numbers = Counter()
    for prefix in prefixes:
        for record in client(server, prefix):
            if not record.deleted:
                (payload,) = record.xml.find(OAI + "metadata")
                assert etree.QName(payload).namespace == FORMATS[prefix].namespace
                numbers[number_in(record.header.identifier)] += 1
    return numbers


@pytest.mark.parametrize("client", [by_sickle, by_scythe])
@pytest.mark.parametrize("prefixes", [["oai_dc"], ["oai_zb_preview"], JATS, ["ese"], ["rdf"]], ids="+".join)
def test_the_sample_comes_whole(sample_server, client, prefixes):
    assert harvested(client, sample_server, prefixes) == held(sample_server.store)


def test_rdf_records_are_triples_of_the_graph(sample_server):
    view, record = Repository(sample_server.store).current(), next(by_sickle(sample_server, "rdf"))
    quads = list(parse(etree.tostring(record.xml.find(OAI + "metadata")[0]), RdfFormat.RDF_XML))
    assert all(quad in view.store for quad in quads)
    titled = {quad.subject for quad in quads if quad.predicate.value == PREFIXES["dcterms"] + "title"}
    assert view.iris.document(number_in(record.header.identifier)) in titled


@pytest.fixture(scope="module")
def real_provider(real_store, tmp_path_factory):
    """A server that reads each document once for all formats. Reading is most of a harvest, and the same in each."""
    (folder := tmp_path_factory.mktemp("provider")).joinpath("sitecustomize.py").write_text(READING_ONCE)
    with serving(real_store, "--oai-page-size", 500, "--workers", 1, PYTHONPATH=str(folder)) as server:
        yield server


@pytest.mark.parametrize(
    ("client", "prefixes"),
    [
        (by_sickle, ["oai_dc"]),
        (by_scythe, ["oai_zb_preview"]),
        (by_sickle, JATS),
        (by_scythe, ["ese"]),
        (by_sickle, ["rdf"]),
    ],
)
def test_the_real_store_comes_whole(real_provider, client, prefixes):
    assert harvested(client, real_provider, prefixes) == held(real_provider.store)
