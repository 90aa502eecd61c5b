"""The three servers behind one interface."""

from collections.abc import Iterator
from contextlib import AbstractContextManager, ExitStack, closing, contextmanager
from http.client import HTTPConnection
from pathlib import Path
from time import perf_counter
from urllib.parse import urlencode, urlsplit

from benchmarks.comparison.work import OXIGRAPH, VIRTUOSO, Work
from benchmarks.measuring import serving
from benchmarks.peers.oxigraph import oxigraph
from benchmarks.peers.virtuoso import Virtuoso, virtuoso

GRAPH = "urn:benchmark"
"""Virtuoso has no unnamed graph."""
RESULTS, TURTLE = "application/sparql-results+json", "text/turtle"
_START_SECONDS, _IDLE_SECONDS, _WARMING_QUERIES = 120, 1, 50


class RefusedError(Exception):
    """A status other than 200."""


class Engine:
    """A running server, and one connection to it that is kept alive."""

    def __init__(self, name: str, work: Work) -> None:
        self.name, self._work = name, work
        self._last_used = perf_counter()

    def __enter__(self) -> "Engine":
        _read_through(self._work.store(self.name))
        self._start()
        return self

    def __exit__(self, *_: object) -> None:
        self._running.close()

    def sparql_path(self, query: str) -> str:
        dataset = {"default-graph-uri": GRAPH} if self.name == VIRTUOSO else {}
        return ("/query?" if self.name == OXIGRAPH else "/sparql?") + urlencode({"query": query} | dataset)

    def get(self, path: str, accept: str) -> tuple[float, bytes]:
        """The seconds up to the last byte, and the body. A server that overran is restarted, or it might work on."""
        try:
            return self._timed(path, accept, self._work.timeout)
        except TimeoutError:
            self._running.close()
            self._start()
            raise

    def _timed(self, path: str, accept: str, timeout: float) -> tuple[float, bytes]:
        if perf_counter() - self._last_used > _IDLE_SECONDS:  # The server may have hung up.
            self._connection.close()
            self._connection.connect()
        started = perf_counter()
        self._connection.request("GET", path, headers={"Accept": accept})
        self._connection.sock.settimeout(timeout)
        response, body = self._connection.getresponse(), bytearray()
        while piece := response.read(1 << 18):
            body += piece
            if perf_counter() - started > timeout:
                raise TimeoutError
        self._last_used = perf_counter()
        if response.status != 200:
            raise RefusedError(f"{response.status} {' '.join(body.decode(errors='replace').split()):.200}")
        return perf_counter() - started, bytes(body)

    def _start(self) -> None:
        with ExitStack() as starting:
            self.address = urlsplit(starting.enter_context(_server(self.name, self._work))).netloc
            self._connection = starting.enter_context(closing(HTTPConnection(self.address)))
            for rows in range(_WARMING_QUERIES):
                self._timed(self.sparql_path(f"SELECT * {{ ?s a ?type }} LIMIT {rows + 1}"), RESULTS, _START_SECONDS)
            self._running = starting.pop_all()


def running_virtuoso(work: Work) -> AbstractContextManager[Virtuoso]:
    """With buffers for the whole database, and no cap on rows."""
    return virtuoso(work.store(VIRTUOSO), memory_mb=min(300 + work.documents // 30, 12_000), max_rows=0)


@contextmanager
def _server(name: str, work: Work) -> Iterator[str]:
    if name == VIRTUOSO:
        with running_virtuoso(work) as server:
            yield server.url
        return
    flags = "--query-cache-mb", "0", "--query-timeout", str(2 * work.timeout)
    with oxigraph(work.store(name)) if name == OXIGRAPH else serving(work.store(), *flags) as url:
        yield url


def _read_through(folder: Path) -> None:
    """So that every engine finds its files in the system's cache."""
    buffer = bytearray(1 << 22)
    for path in filter(Path.is_file, folder.rglob("*")):
        with path.open("rb", buffering=0) as file:
            while file.readinto(buffer):
                pass
