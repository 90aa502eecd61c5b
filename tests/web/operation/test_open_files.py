"""A server, and a load, in a process that may open few files."""

import resource
from contextlib import ExitStack

import psutil
import pytest

from benchmarks.corpus import write_corpus
from mathkg.store import open_files
from mathkg.store.repository import Repository
from tests.support.places import ulimit
from tests.support.running import mathkg, serving
from tests.support.wire import connect, rest_of

NOTE = "may open only 256 files"
PATHS = ["doc/1000000001.ttl", "search?q=primes", "sparql?query=ASK{}", "dumps/mathkg-core.nt.gz"]

pytestmark = pytest.mark.usefixtures("many_files")


@pytest.fixture
def many_files():
    """For the test's own ends of the connections."""
    open_files.raise_open_file_limit()


def idle(stack, server, count):
    return [stack.enter_context(connect(server)) for _ in range(count)]


def only_worker(server):
    assert server.get("healthz").ok
    (worker,) = psutil.Process(server.process.pid).children()
    return worker


@pytest.mark.parametrize(("option", "notes"), [("-Sn", 0), ("-n", 1)], ids=["soft", "hard"])
def test_300_idle_connections_kill_no_worker_at_a_limit_of_256(sample_store, option, notes):
    with ulimit(option, 256), serving(sample_store, "--workers", 1) as server:
        worker = only_worker(server)
        with ExitStack() as stack:
            idle(stack, server, 300)
            assert [server.get(path).status_code for path in PATHS] == [200] * len(PATHS)
            assert (worker.num_fds() > 300) == (not notes)
        assert only_worker(server) == worker
        log = server.log.read_text()
        assert (log.count(NOTE), "Traceback" in log) == (notes, False)


def test_a_worker_that_runs_out_of_files_all_the_same_sheds_connections(sample_store):
    with serving(sample_store, "--workers", 1) as server, ExitStack() as stack:
        (worker := only_worker(server)).rlimit(psutil.RLIMIT_NOFILE, (128, 128))
        idle(stack, server, 200)
        assert only_worker(server) == worker
        assert "Traceback" not in server.log.read_text()


def test_a_connection_that_must_make_room_is_told_the_setting(sample_store):
    with serving(sample_store, "--workers", 1, "--max-connections", 4) as server, ExitStack() as stack:
        answer = rest_of(idle(stack, server, 6)[0])
        assert (answer.startswith(b"HTTP/1.1 503"), b"--max-connections" in answer) == (True, True)
        assert server.get("healthz").ok


def test_a_server_refuses_to_start_with_too_few_files(sample_store):
    with ulimit("-n", 64):
        refused = mathkg("serve", "--port", 0, "--store", sample_store, check=False, timeout=60)
    assert (refused.returncode, "ulimit -n" in refused.stderr) == (1, True)


@pytest.mark.parametrize("cap", [10_240, 24_576])
def test_on_macos_the_limit_rises_to_the_cap_below_an_unlimited_hard_limit(monkeypatch, cap):
    limits = [(256, resource.RLIM_INFINITY)]

    def setrlimit(_, wanted):
        if wanted[0] > cap:
            raise ValueError("current limit exceeds maximum limit")
        limits.append(wanted)

    monkeypatch.setattr(resource, "getrlimit", lambda _: limits[-1])
    monkeypatch.setattr(resource, "setrlimit", setrlimit)
    open_files.raise_open_file_limit()
    assert limits[-1] == (cap, resource.RLIM_INFINITY)


@pytest.mark.slow
def test_a_large_load_works_at_a_hard_limit_of_256(tmp_path):
    with ulimit("-n", 256):
        mathkg("load", *write_corpus(2500, tmp_path), "--store", tmp_path / "store")
    assert Repository(tmp_path / "store").current().manifest.documents == 2500
