import gzip

import pytest

from mathkg.remote import client as module
from mathkg.remote.client import Client, UnavailableError
from mathkg.remote.settings import RemoteSettings
from tests.support.loopback import Answer, Loopback


@pytest.fixture
def service():
    with Loopback() as running:
        yield running


@pytest.fixture
def waits(monkeypatch):
    asked = []
    monkeypatch.setattr(module.time, "sleep", asked.append)
    return asked


def client(cache=None, **settings):
    return Client(RemoteSettings(**({"remote_rate": 0, "remote_retries": 2} | settings)), cache)


def in_turn(service, *answers):
    remaining = list(answers)
    return service.route("/a", lambda request: remaining.pop(0))


def test_it_says_who_asks_and_waits_as_long_as_it_is_told(service, waits):
    url = in_turn(service, Answer(status=429, headers={"Retry-After": "7"}), Answer(status=503), Answer(b"yes"))
    assert client(contact="a@example.org").get(url, {"q": "a&b"}).body == b"yes"
    assert (waits, service.requests[0].query) == ([7, 2], {"q": "a&b"})
    assert "a@example.org" in service.requests[0].headers["User-Agent"]


@pytest.mark.parametrize(
    ("answer", "setting", "requests"),
    [
        (Answer(status=503, headers={"Retry-After": "Thu, 01 Jan 1970 00:00:00 GMT"}), "--remote-retries", 3),
        (Answer(b"short", headers={"Content-Length": "99"}), "--remote-retries", 3),
        (Answer(status=429, headers={"Retry-After": "86400"}), "--max-retry-wait", 1),
        (Answer(gzip.compress(bytes(3_000_000)), headers={"Content-Encoding": "gzip"}), "--max-answer-mb", 1),
    ],
)
def test_its_patience_is_bounded(service, waits, answer, setting, requests):
    with pytest.raises(UnavailableError, match=setting):
        client(max_answer_mb=1).get(service.route("/a", answer))
    assert len(service.requests) == requests


def test_requests_to_one_host_are_spaced(service, waits):
    for _ in range(3):
        client(remote_rate=0.01).get(service.url)
    assert [round(wait, -2) for wait in waits] == [0, 100, 200]


def test_not_found_is_kept_but_a_failure_is_not(service, tmp_path):
    url = in_turn(service, Answer(status=503), Answer(status=500), Answer(status=404), Answer(b"new"))
    caching = client(tmp_path, remote_retries=0)
    with pytest.raises(UnavailableError):
        caching.get(url)
    assert [caching.get(url).status for _ in range(3)] == [500, 404, 404]
    assert client(tmp_path, cache_missing_hours=0).get(url).body == caching.get(url).body == b"new"
    assert len(service.requests) == 4
