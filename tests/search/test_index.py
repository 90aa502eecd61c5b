import shutil

import pytest
from hypothesis import given
from hypothesis import strategies as st

from mathkg.ingest.maintenance import reindex, rollback
from mathkg.ingest.removal import remove_documents, remove_source
from mathkg.model.people import Contributor
from mathkg.model.record import Classification, Software
from mathkg.model.venues import Series
from mathkg.search.kinds import CLASSES, DOCUMENTS, PERSONS, REMOVALS, SERIALS, SOFTWARE
from mathkg.search.text_index import index_of
from mathkg.search.tree import EVERYTHING, NOTHING, And, Between, Key, Not, Or, Words
from mathkg.store.repository import Repository
from tests.support.overlays import overlay
from tests.support.stores import SmallStore, classes, paper


def found(snapshot, query, kind=DOCUMENTS):
    return sorted(hit.iri.rpartition("/")[2] for hit in index_of(snapshot, kind).search(query, 100).hits)


def by(name, code):
    return {"contributors": (Contributor(name, codes=(code,)),)}


@pytest.fixture(scope="module")
def filled(tmp_path_factory):
    store = SmallStore(tmp_path_factory.mktemp("index") / "store")
    store.put(
        paper(1, title="On random graphs", year="1959", **by("Erdős, P.", "erdos.paul")),
        paper(2, title=r"Graphs, random and \(\alpha\)-stable", year="1994/95", **by(r"Erd\H{o}s, L.", "erdos.laszlo")),
        paper(
            3, title="L² estimates", series=(Series("Acta Mathematica", zbmath_id=4),), software=(Software("GAP", 3),)
        ),
        paper(4, classifications=(Classification("53A45"), Classification("11N05"))),
        *classes("2010", "53A45", "53A50"),
        overlay('msc2010:53A45 skos:prefLabel "向量与张量分析"@zh . msc2010:53A50 skos:prefLabel "旋量分析, 张"@zh .'),
    )
    return store.snapshot


@pytest.mark.parametrize(
    ("query", "numbers"),
    [
        *((Words(spelling), "12") for spelling in ("Erdos", "ERDŐS", r"Erd{\H o}s")),
        (Words("α stable"), "2"),
        (Words("$L^2$", phrase=True), "3"),
        (Words("erdos random"), "12"),
        (Words("erdos", ("title",)), ""),
        (Words("random graphs", phrase=True), "1"),
        (Words("random gr", phrase=True, prefix=True), "1"),
        (Words("estim", prefix=True), "3"),
        (Words("stable estimates", every=False), "23"),
        (Words("?!"), ""),
        (And((Key("msc", "11n"), Key("primary_msc", "53"))), "4"),
        (Key("primary_msc", "11"), ""),
        (Key("author_code", "erdos.", prefix=True), "12"),
        (Between("year", 1960, 10**30), "2"),
        (Or((Not(Words("graphs")), Between("year", high=1959))), "134"),
        (NOTHING, ""),
    ],
    ids=str,
)
def test_documents_are_found(filled, query, numbers):
    assert found(filled, query) == list(numbers)


@pytest.mark.parametrize(
    ("kind", "text", "names"),
    [
        (PERSONS, "erdos", ["erdos.laszlo", "erdos.paul"]),
        (SERIALS, "acta", ["4"]),
        (SOFTWARE, "gap", ["3"]),
        (CLASSES, "张量", ["53A45"]),
        (CLASSES, "分析", ["53A45", "53A50"]),
    ],
)
def test_the_other_kinds_are_found(filled, kind, text, names):
    assert found(filled, Words(text), kind) == names


def test_hits_are_counted_ordered_and_paged(filled):
    hits = index_of(filled, DOCUMENTS).search(EVERYTHING, 2, 1, by="number", descending=True)
    assert (hits.numbers, hits.total) == ([3, 2], 4)
    assert index_of(filled, DOCUMENTS).search(EVERYTHING, 10**12, 10**12).hits == []


@given(st.text(st.characters(codec="utf-8")), st.booleans(), st.booleans())
def test_any_text_is_a_search(filled, text, phrase, prefix):
    query = Or((Words(text, phrase=phrase, prefix=prefix), Key("id", text, prefix), Key("id", "de:1")))
    assert "1" in found(filled, query)


def test_the_index_follows_changes_removals_and_rollbacks(store):
    def state():
        snapshot = store.snapshot
        return (
            found(snapshot, Words("old")),
            found(snapshot, Words("old"), PERSONS),
            found(snapshot, EVERYTHING, REMOVALS),
        )

    store.put(paper(1, **by("Old", "a")), paper(2, title="Old"), *classes("2020", "11-XX"))
    store.put(paper(1, **by("New", "a")), paper(3, title="Old"))
    assert state() == (["2", "3"], [], [])
    rollback(store.writer)
    assert state() == (["1", "2"], ["a"], ["3"])
    remove_documents(store.writer, ["1"])
    store.put(paper(3, title="Old"))
    assert state() == (["2", "3"], [], ["1"])
    assert found(store.snapshot, Key("set", "test"), REMOVALS) == ["1"]
    remove_source(store.writer, "msc2020")
    assert found(store.snapshot, EVERYTHING, CLASSES) == []
    reindex(store.writer)
    assert state() == (["2", "3"], [], ["1"])


def test_a_snapshot_without_its_index_gets_one(own_store):
    expected = found(Repository(own_store).current(), Words("primes"))
    shutil.rmtree(own_store / "snapshots/000001/index")
    assert found(Repository(own_store).current(), Words("primes")) == expected != []
