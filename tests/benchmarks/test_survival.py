import time
from copy import deepcopy
from dataclasses import replace
from random import Random

import pytest

from benchmarks.survival import reads
from benchmarks.survival.client import Client, ExcusedError, Reply
from benchmarks.survival.resources import CEILINGS, growth, held_by
from benchmarks.survival.run import Run
from benchmarks.survival.truth import BATCH, Truth, WrongError
from benchmarks.survival.writes import create_partner, link_write

OF_DOCUMENTS = (reads.linked_data, reads.rest, reads.sparql, reads.search, reads.oai)
OF_LINKS = (reads.scholix, reads.links_api)


@pytest.mark.slow
def test_a_short_run_is_clean(tmp_path):
    report = Run(tmp_path, seed=1).survive(seconds=9, clients=32, kill_every=0.5)
    assert report.faults == []
    assert report.kills.total() > 0
    assert all(report.outcomes[action.__name__, "right"] for action in (*reads.READS, link_write))


@pytest.fixture(scope="module")
def calm(tmp_path_factory):
    """A site with one load and one link, where nothing is killed."""
    run = Run(tmp_path_factory.mktemp("calm"), seed=1)
    run.require_success(run.loader.load)
    with run.site.serving():
        create_partner(run.client)
        run.require_success(link_write, *reads.READS)
        assert run.report.faults == []
        yield run


@pytest.fixture
def truth(calm):
    """A copy, to be falsified."""
    documents = replace(calm.truth.documents, offered=deepcopy(calm.truth.documents.offered))
    return Truth(documents, deepcopy(calm.truth.links))


def repeat(action, client, truth):
    for seed in range(8):
        action(client, truth, Random(seed))


class Tampering(Client):
    def __init__(self, calm, change):
        super().__init__(calm.client.port)
        self.change = change

    def exchange(self, method, target):
        return self.change(method, lambda: Client.exchange(self, method, target))


@pytest.mark.parametrize("action", OF_DOCUMENTS)
def test_a_lost_load_is_noticed(calm, truth, action):
    truth.documents.offer_batch()
    repeat(action, calm.client, truth)
    truth.documents.confirm(2 * BATCH)
    with pytest.raises(WrongError, match="lost"):
        repeat(action, calm.client, truth)


@pytest.mark.parametrize("action", [reads.sparql, reads.search, reads.oai])
def test_a_load_seen_in_part_is_noticed(calm, truth, action, monkeypatch):
    monkeypatch.setattr("benchmarks.survival.truth.BATCH", 2 * BATCH)
    with pytest.raises(WrongError, match="in part"):
        repeat(action, calm.client, truth)


@pytest.mark.parametrize("action", [reads.linked_data, reads.rest, reads.sparql, *OF_LINKS])
def test_a_wrong_title_is_noticed(calm, truth, action):
    for record in truth.documents.offered:
        record["title"]["title"] = "Another"
    truth.links.titles = dict.fromkeys(truth.links.titles, "Another")
    with pytest.raises(WrongError, match=r"Another|not as"):
        repeat(action, calm.client, truth)


@pytest.mark.parametrize("action", OF_LINKS)
def test_a_lost_link_and_one_that_is_back_are_noticed(calm, truth, action):
    truth.links.deleted, truth.links.present = truth.links.present, {"never written"}
    with pytest.raises(WrongError, match="lost"):
        repeat(action, calm.client, truth)
    truth.links.present = set()
    with pytest.raises(WrongError, match="back"):
        repeat(action, calm.client, truth)


def test_a_write_that_is_acknowledged_and_not_made_is_noticed(calm, truth):
    client = Tampering(calm, lambda method, send: Reply(201, b"null") if method == "POST" else send())
    with pytest.raises(WrongError, match="is not seen"):
        link_write(client, truth, Random(1))


@pytest.mark.parametrize("action", reads.READS)
def test_an_answer_that_is_cut_short_is_noticed(calm, truth, action):
    client = Tampering(calm, lambda _, send: Reply(200, send().body[:-5]))
    with pytest.raises((SyntaxError, ValueError)):
        action(client, truth, Random(1))


def broken(*_):
    raise ConnectionResetError


@pytest.mark.parametrize(
    ("change", "after_a_kill"),
    [
        (broken, ExcusedError),
        (lambda *_: Reply(503, b""), ExcusedError),
        (lambda *_: Reply(500, b""), WrongError),
        (lambda *_: Reply(400, b""), WrongError),
    ],
)
def test_only_a_kill_excuses_a_failure_and_not_every_one(calm, change, after_a_kill):
    client = Tampering(calm, change)
    with pytest.raises(WrongError):
        client.ask("healthz")
    client.last_kill = time.monotonic()
    with pytest.raises(after_a_kill):
        client.ask("healthz")


def test_growth_of_each_kind_is_noticed(calm):
    held = held_by(calm.site)
    assert (list(growth([held] * 3)), min(held.values()) > 0) == ([], True)
    for name in held:
        more = held | {name: CEILINGS[name] + 1 if name in CEILINGS else held[name] + 400}
        assert [name in fault for fault in growth([held, held, more])] == [True]
    (calm.site.temporary / "stray").touch()
    assert held_by(calm.site)["temporary files"] == held["temporary files"] + 1
