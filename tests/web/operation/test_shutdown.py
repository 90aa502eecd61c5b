import os
import signal
import subprocess

import pytest

from tests.support.running import serving
from tests.support.wire import connect, eventually, rest_of

HEAD = b"POST /sparql HTTP/1.1\r\nHost: x\r\nContent-Type: application/sparql-query\r\nExpect: 100-continue\r\n"


def under_way(server):
    connection = connect(server, HEAD + b"Content-Length: 6\r\n\r\n")
    assert connection.recv(100).startswith(b"HTTP/1.1 100")
    return connection


def survivors(server):
    listing = subprocess.run(["ps", "-A", "-o", "pgid=,stat="], capture_output=True, text=True, check=True).stdout
    rows = map(str.split, listing.splitlines())
    return [state for group, state in rows if int(group) == server.process.pid and not state.startswith("Z")]


@pytest.mark.parametrize(
    ("send", "stop"), [(os.kill, signal.SIGTERM), (os.killpg, signal.SIGINT), (os.kill, signal.SIGKILL)]
)
def test_a_request_under_way_finishes_and_nothing_is_left(sample_store, tmp_path, send, stop):
    flags = "--workers 1 --shutdown-seconds 600 --client-timeout 600"
    with serving(sample_store, *flags.split(), TMPDIR=str(tmp_path)) as server:
        assert server.get("sparql", params={"query": "ASK { ?a ?b ?c }"}).ok
        idle, busy = connect(server), under_way(server)
        send(server.process.pid, stop)
        assert rest_of(idle) == b""
        busy.sendall(b"ASK {}")
        assert b'"boolean":true' in rest_of(busy)
        assert server.process.wait(20) == (-stop if stop == signal.SIGKILL else 0)
        eventually(lambda: not survivors(server))
        assert "Traceback" not in server.log.read_text()
    assert list(tmp_path.iterdir()) == []


def test_the_grace_period_ends(sample_store, tmp_path):
    flags = "--workers 1 --shutdown-seconds 1 --client-timeout 600"
    with serving(sample_store, *flags.split(), TMPDIR=str(tmp_path)) as server, under_way(server):
        server.process.terminate()
        assert server.process.wait(20) == 0
        eventually(lambda: not survivors(server))
    assert list(tmp_path.iterdir()) == []
