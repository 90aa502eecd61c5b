"""Harvesting a store that is being written to."""

import time
from types import SimpleNamespace

import pytest

from mathkg.ingest.maintenance import rebase, rollback
from mathkg.ingest.removal import remove_documents
from mathkg.protocols.oai import timeline
from mathkg.protocols.oai.settings import OaiSettings
from mathkg.protocols.oai.verbs import respond
from mathkg.store import repository
from tests.support.harvesting import ask, changes, texts, validated
from tests.support.running import serving
from tests.support.stores import paper

DC = {"metadataPrefix": "oai_dc"}


def next_second():
    time.sleep(1.02 - time.time() % 1)


def headers(store, start=None, end=None):
    pairs = [("verb", "ListIdentifiers"), *DC.items(), ("from", start), ("until", end)]
    return validated(respond(store.repository, OaiSettings(), "http://localhost/", [p for p in pairs if p[1]]))


@pytest.fixture
def clock(monkeypatch):
    """Set ``now`` to the seconds since 1970 at which the next write is stamped."""
    clock = SimpleNamespace(now=0, time=lambda: clock.now)
    monkeypatch.setattr(repository, "time", clock)
    return clock


def test_an_incremental_harvest_has_exactly_the_changes(store):
    store.put(
        *(paper(de, title="Old") for de in (1, 2, 3)),
        paper(4, doi="10.1000/a"),
        paper(key="k", source="b", zbl="1257.82097"),
    )
    with serving(store.repository.path) as server:
        next_second()
        before = ask(server, "ListRecords", **DC)
        store.put(paper(1, title="Old"), paper(2, title="New"), paper(4, doi="10.1000/a", zbl="1257.82097"), paper(5))
        remove_documents(store.writer, ["3"])
        after = ask(server, "ListRecords", from_=texts(before, "responseDate")[0], **DC)
    assert changes(after) == {2: False, 3: True, 4: False, 5: False, max(changes(before)): True}


def test_a_token_survives_a_restart_and_a_load(store):
    store.put(*(paper(de, title="Old") for de in (10, 20, 30, 40, 50)))
    with serving(store.repository.path, "--oai-page-size", 2) as server:
        first = ask(server, "ListRecords", **DC)
    store.put(paper(5), paper(35), paper(40, title="New"))
    remove_documents(store.writer, ["20", "50"])
    with serving(store.repository.path) as server:
        rest = ask(server, "ListRecords", resumptionToken=texts(first, "resumptionToken")[0])
    assert (list(changes(first)), changes(rest)) == ([10, 20], {30: False, 35: False, 40: False, 50: True})


def test_bounds_are_included_and_a_day_is_whole(store, clock):
    for de, clock.now in enumerate((86_399, 86_400, 172_799, 172_800), 1):
        store.put(paper(de))
    assert list(changes(headers(store, "1970-01-02", "1970-01-02"))) == [2, 3]
    assert list(changes(headers(store, "1970-01-02T23:59:59Z", "1970-01-03T00:00:00Z"))) == [3, 4]


def test_every_datestamp_is_found_after_rollbacks_and_a_rebase(store, clock, monkeypatch):
    monkeypatch.setattr(timeline, "_PROBES", 2)
    steps = [lambda de=de: store.put(paper(de)) for de in (1, 2, 3, 4)] + [lambda: rollback(store.writer)] * 2
    steps += [lambda: store.put(paper(5)), lambda: rebase(store.writer, "https://example.org/")]
    for clock.now, step in enumerate(steps, 1):
        step()
    moments = {second: f"1970-01-01T00:00:0{second}Z" for second in range(10)}
    found = {second: got for second, at in moments.items() if (got := changes(headers(store, at, at)))}
    assert found == {1: {1: False}, 2: {2: False}, 6: {3: True, 4: True}, 7: {5: False}}
    assert texts(headers(store), "datestamp") == [moments[second] for second in (1, 2, 6, 6, 7)]


def test_datestamps_do_not_follow_a_clock_that_is_set_back(store, clock):
    for de, clock.now in ((1, 9), (2, 3)):
        store.put(paper(de))
    assert list(changes(headers(store, "1970-01-01T00:00:09Z"))) == [1, 2]


def test_a_write_that_is_slow_to_be_published_is_not_lost(store, monkeypatch):
    store.put(paper(1))
    publish, meanwhile = store.repository.publish, []

    def slowly(*arguments):
        next_second()
        meanwhile.append(headers(store))
        publish(*arguments)

    monkeypatch.setattr(store.repository, "publish", slowly)
    store.put(paper(2))
    assert list(changes(meanwhile[0])) == [1]
    assert 2 in changes(headers(store, texts(meanwhile[0], "responseDate")[0]))
