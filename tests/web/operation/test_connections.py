"""Connections that are kept alive."""

from http.client import HTTPResponse

import pytest

from tests.support.wire import connect

HEALTH = b"GET /healthz HTTP/1.1\r\nHost: x\r\n\r\n"


def answer_on(connection):
    response = HTTPResponse(connection)
    response.begin()
    return response.status, response.read()


@pytest.mark.parametrize("cut", [0, 5, len(HEALTH) - 1])
def test_the_next_request_may_come_at_once_and_in_pieces(sample_server, cut):
    with connect(sample_server, HEALTH) as connection:
        first = answer_on(connection)
        for _ in range(5):
            connection.sendall(HEALTH[:cut])
            assert sample_server.get("healthz").ok
            connection.sendall(HEALTH[cut:])
            assert answer_on(connection) == first == (200, first[1])


def test_a_later_request_meets_the_limits_too(sample_server):
    with connect(sample_server, HEALTH) as connection:
        answer_on(connection)
        connection.sendall(b"GET /" + b"x" * 65_000 + b" HTTP/1.1\r\nHost: x\r\n\r\n")
        status, body = answer_on(connection)
    assert (status, b"--max-url-kb" in body) == (414, True)
