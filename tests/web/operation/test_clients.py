from urllib.parse import urljoin

import pytest
from flask import Blueprint, Flask, request

from mathkg.http.buckets import Buckets
from mathkg.http.rates import enforce_rate
from mathkg.http.urls import local
from mathkg.web.operation.admission import guard
from mathkg.web.operation.settings import OperationSettings
from tests.support.running import serving

FORWARDED = {
    "X-Forwarded-For": "192.0.2.1, 192.0.2.2:4711, 10.0.0.9",
    "X-Forwarded-Proto": "https",
    "X-Forwarded-Host": "example.org",
    "X-Forwarded-Prefix": "/a/b/",
}


@pytest.fixture(scope="module")
def server(sample_store):
    flags = "--rate-limit 0.01 --rate-burst-seconds 1000 --trusted-proxy 127.0.0.0/8 --path-prefix kg/"
    with serving(sample_store, *flags.split()) as running:
        yield running


def statuses(server, clients, path="nowhere"):
    return [server.get(path, headers={"X-Forwarded-For": client}).status_code for client in clients]


def test_the_limit_holds_over_all_processes_and_cannot_be_dodged(server):
    assert statuses(server, (f"198.51.100.{n}, 192.0.2.1" for n in range(30))) == [404] * 10 + [429] * 20
    refusal = server.get("", headers={"X-Forwarded-For": "::ffff:192.0.2.1"})
    assert "--rate-limit" in refusal.text
    assert (int(refusal.headers["Retry-After"]) > 1, refusal.headers["Access-Control-Allow-Origin"]) == (True, "*")
    assert statuses(server, ["192.0.2.1"], "healthz") + statuses(server, ["192.0.2.2"]) == [200, 404]


def test_an_ipv6_network_is_one_client(server):
    clients = [f"2001:db8::{n}" for n in range(11)] + ["[2001:db8:0:1::1]:80"]
    assert statuses(server, clients) == [404] * 10 + [429, 404]


@pytest.mark.parametrize(
    ("sent", "headers"), [("kg/", {}), ("", {"X-Forwarded-Prefix": "/kg"}), ("kg/", {"X-Forwarded-Prefix": "/kg"})]
)
def test_redirects_stay_under_the_prefix(server, sent, headers):
    moved = server.get(f"{sent}dumps", headers=headers, allow_redirects=False)
    assert urljoin("https://example.org/kg/dumps", moved.headers["Location"]) == "https://example.org/kg/dumps/"
    assert server.get(f"{sent}doc/1000000002.nt", headers=headers).ok


def test_the_bare_prefix_leads_home(server):
    home = server.get("kg?a=1")
    assert (home.status_code, home.url) == (200, f"{server.url}kg/?a=1")


def client_of(**settings):
    app, limited = Flask(__name__), Blueprint("limited", __name__)
    guard(app, OperationSettings(**settings), Buckets())
    app.get("/x/y", endpoint="seen")(lambda: [request.remote_addr, request.url, urljoin(request.url, local("z"))])
    limited.before_request(lambda: enforce_rate("other_rate", 0.01))
    limited.get("/limited", endpoint="page")(lambda: "")
    app.register_blueprint(limited)
    return app.test_client()


@pytest.mark.parametrize(
    ("settings", "address"),
    [
        ({"proxy_count": 1}, "10.0.0.9"),
        ({"proxy_count": 2}, "192.0.2.2"),
        ({"trusted_proxy": ("127.0.0.1,10.0.0.0/8",)}, "192.0.2.2"),
    ],
)
def test_a_declared_proxy_is_believed(settings, address):
    seen = client_of(**settings).get("/x/y", headers=FORWARDED).json
    assert seen == [address, "https://example.org/a/b/x/y", "https://example.org/a/b/z"]


@pytest.mark.parametrize("settings", [{}, {"trusted_proxy": ("10.0.0.0/8",)}])
def test_nobody_else_is(settings):
    seen = client_of(**settings).get("/x/y", headers=FORWARDED).json
    assert seen == ["127.0.0.1", "http://localhost/x/y", "http://localhost/z"]


def test_a_blueprint_has_a_limit_of_its_own():
    client = client_of()
    assert [client.get(path).status_code for path in ("/limited", "/limited", "/x/y")] == [200, 429, 200]
    assert "--other-rate" in client.get("/limited").text


def test_zero_turns_the_limit_off():
    client = client_of(rate_limit=0)
    assert {client.get("/x/y").status_code for _ in range(5)} == {200}


def test_a_crowd_does_not_free_a_client_that_is_over_its_limit():
    buckets = Buckets(rows=1)
    assert [bool(buckets.take("greedy", 0.01, 3)) for _ in range(4)] == [False, False, False, True]
    assert not any(buckets.take(f"visitor {n}", 0.01, 3) for n in range(100))
    assert buckets.take("greedy", 0.01, 3)
