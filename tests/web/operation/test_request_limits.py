import select
import socket

import pytest

from tests.support.running import serving
from tests.support.wire import connect, exchange, rest_of

POST = b"POST /sparql HTTP/1.1\r\nHost: x\r\nContent-Type: application/sparql-query\r\nConnection: close\r\n"


@pytest.fixture(scope="module")
def server(sample_store):
    flags = "--workers 1 --threads 2 --max-body-mb 1 --query-request-kb 5000 --client-timeout 1 --access-log off"
    with serving(sample_store, *flags.split()) as running:
        yield running
        assert "Traceback" not in running.log.read_text()
        assert "HTTP/1.1" not in running.log.read_text()


def test_a_long_query_goes_by_get(server):
    answer = server.get("sparql", params={"query": "ASK {} #" + "x" * 60_000}, headers={"Cookie": "x" * 60_000})
    assert answer.json()["boolean"] is True


@pytest.mark.parametrize(
    ("options", "status", "flag"),
    [
        ({"params": {"query": "x" * 65_000}}, 414, "--max-url-kb"),
        ({"params": {"query": "x" * 3_000_000}}, 414, "--max-url-kb"),
        ({"headers": {f"X-{n}": "x" * 1000 for n in range(70)}}, 431, "--max-header-kb"),
        ({"data": {"query": "x" * 1_000_000}}, 413, "--max-body-mb"),
        ({"data": {"query": "x" * 20_000_000}}, 413, "--max-body-mb"),
        ({"data": iter([b" " * 100_000] * 11), "headers": {"Content-Type": "application/sparql-query"}}, 413, "-body-"),
    ],
)
def test_too_much_is_refused_by_name(server, options, status, flag):
    answer = server.post("sparql", **options)
    assert (answer.status_code, flag in answer.text) == (status, True)
    assert answer.headers["Access-Control-Allow-Origin"] == "*"


def test_a_body_that_ends_early_is_not_taken_for_whole(server):
    connection = connect(server, POST + b"Content-Length: 99\r\n\r\nASK {}")
    connection.shutdown(socket.SHUT_WR)
    assert rest_of(connection).startswith(b"HTTP/1.1 400")


def test_unfinished_headers_hold_no_thread_and_are_dropped(server):
    waiting = [connect(server, start) for start in (b"", b"GET / HTTP/1.1\r\nHo") * 5]
    assert server.get("healthz").ok
    assert [rest_of(connection) for connection in waiting] == [b""] * 10


def test_a_trickling_body_is_given_up(server):
    connection = connect(server, POST + b"Content-Length: 999\r\n\r\n")
    while not select.select([connection], [], [], 0.2)[0]:
        connection.sendall(b" ")
    answer = rest_of(connection)
    assert (answer[:12], b"--client-timeout" in answer) == (b"HTTP/1.1 408", True)


def test_clients_that_do_not_read_lose_their_threads(server):
    query = b"SELECT * { ?a ?b ?c . ?d ?e ?f } LIMIT 30000"
    stalled = [connect(server, POST + b"Content-Length: %d\r\n\r\n%s" % (len(query), query)) for _ in range(2)]
    assert [connection.recv(12) for connection in stalled] == [b"HTTP/1.1 200"] * 2
    assert server.get("healthz").ok
    for connection in stalled:
        connection.close()


def test_pipelined_requests_are_all_answered(server):
    request = b"GET /healthz HTTP/1.1\r\nHost: x\r\n"
    assert exchange(server, (request + b"\r\n") * 2 + request + b"Connection: close\r\n\r\n").count(b"200 OK") == 3
