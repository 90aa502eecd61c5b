import pytest

from mathkg.graph.documents import read_document
from mathkg.graph.ledger import Ledger
from mathkg.ingest.maintenance import rebase, rollback
from mathkg.model.errors import StoreError, UsageError
from mathkg.model.people import Contributor
from tests.support.overlays import overlay
from tests.support.stores import classes, paper


def test_rollbacks_go_back_one_write_at_a_time(store):
    states = []
    for number in (1, 2, 3):
        store.put(paper(number), paper(9, title=f"Version {number}"))
        states.append(store.facts())
    for state in (states[1], states[0]):
        rollback(store.writer)
        assert store.facts() == state
    with pytest.raises(StoreError, match="--keep-snapshots"):
        rollback(store.writer)


def test_to_clients_a_rollback_is_one_more_change(store):
    store.put(paper(1, title="Old"), paper(2))
    store.put(paper(1, title="New"), paper(key="minted"))
    rollback(store.writer)
    ledger, document = Ledger(store.snapshot), store.snapshot.iris.document
    assert [ledger.revision_of(document(number)) for number in (1, 2)] == [3, 1]
    assert ledger.removal(document(1_000_000_001)).revision == 3
    store.put(paper(key="another"))
    assert store.record(1_000_000_002)


def test_rebase_moves_every_minted_iri_and_nothing_else(store):
    author = Contributor("http://localhost:8000/doc/1", codes=("a",))
    store.put(paper(1, contributors=(author,)), paper(1, source="other", title="Title"), *classes("2020", "11-XX"))
    before, document = store.facts(), read_document(store.snapshot, 1)
    rebase(store.writer, "https://example.org/kg")
    moved = {tuple(t.replace("<http://localhost:8000/", "<https://example.org/kg/") for t in fact) for fact in before}
    assert store.facts() == moved
    assert read_document(store.snapshot, 1) == document
    assert not any("<http://localhost" in str(quad) for quad in store.snapshot.store)
    assert store.snapshot.manifest.former_base_urls == ["http://localhost:8000/"]


@pytest.mark.parametrize("url", ["example.org", "ftp://example.org/", "https://example.org/#", "https://a b/"])
def test_a_base_url_must_be_a_web_address(store, url):
    with pytest.raises(UsageError, match="base URL"):
        rebase(store.writer, url)


def test_triple_terms_can_be_reloaded_rebased_and_removed(store):
    nested = "ex:a ex:says <<( ex:b ex:says <<( ex:c ex:is 1 )>> )>> ."
    store.put(overlay(nested))
    said = {fact for fact in store.facts() if fact[1] == "<http://example.org/says>"}
    assert store.put(overlay(nested)).graphs.unchanged == len(said) == 1
    rebase(store.writer, "https://example.org/kg")
    assert said <= store.facts()
    store.put(overlay(""))
    assert not said & store.facts()
