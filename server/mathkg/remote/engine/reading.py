"""Asking an engine on behalf of the public, who may learn what went wrong but not where the engine is."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import requests
from pyoxigraph import QueryBoolean, QuerySolution, parse_query_results

from mathkg.model.errors import EngineAnswerError, EngineUnavailableError
from mathkg.model.rdf.iris import Iris
from mathkg.remote.engine.client import RESULTS, CutShortError, Engine, EngineError, RefusedError
from mathkg.remote.engine.graphs import read_state
from mathkg.remote.engine.layout import State
from mathkg.remote.engine.settings import EngineSettings

_SORT_LIMIT = "SR353"
_OWN_LIMITS = {_SORT_LIMIT: "MaxSortedTopRows", "estimated execution time": "MaxQueryCostEstimationTime"}
"""By what Virtuoso says when it refuses."""
_OUT_OF_SERVICE = (502, 503, 504)


class TooManyRowsError(EngineAnswerError):
    """The answer has to be asked for in pages."""

    def __init__(self, text: str, most: int | None = None) -> None:
        super().__init__(text)
        self.most = most


class Endpoint(NamedTuple):
    """Where an engine is. Any thread or process may use it, and gets a connection of its own."""

    url: str
    settings: EngineSettings

    def state(self, iris: Iris) -> State | None:
        try:
            with self._client() as engine:
                return read_state(engine, iris)
        except EngineAnswerError as error:
            raise EngineUnavailableError(str(error)) from error

    def ask(self, sparql: str) -> list[QuerySolution] | bool:
        with self._client() as engine, engine.answer(sparql, RESULTS.media_type) as response:
            try:
                result = parse_query_results(response.content, RESULTS)
                return bool(result) if isinstance(result, QueryBoolean) else list(result)
            except (SyntaxError, requests.RequestException) as error:
                raise EngineAnswerError("the engine's answer broke off, or is not a SPARQL result") from error

    @contextmanager
    def _client(self) -> Iterator[Engine]:
        try:
            yield _clients(self).engine
        except EngineError as error:
            raise _public(error, str(error).replace(self.url, "the engine")) from error


class _Clients(threading.local):
    def __init__(self, endpoint: Endpoint) -> None:
        self.engine = Engine(*endpoint)


_clients = cache(_Clients)


def _public(error: EngineError, text: str) -> Exception:
    if isinstance(error, CutShortError):
        return TooManyRowsError(text, error.rows) if error.rows else EngineAnswerError(text)
    if not isinstance(error, RefusedError) or error.status in _OUT_OF_SERVICE:
        return EngineUnavailableError(text)
    advice = "".join(f" (see {name} in virtuoso.ini)" for sign, name in _OWN_LIMITS.items() if sign in text)
    return (TooManyRowsError if _SORT_LIMIT in text else EngineAnswerError)(text + advice)


@dataclass(frozen=True)
class HeldRevision:
    """An engine, for as long as it stays in one state."""

    endpoint: Endpoint
    iris: Iris
    state: State

    def ask(self, sparql: str) -> list[QuerySolution] | bool:
        """Each publication changes the state before all else, and for good. So if the state is still the same
        afterwards, the whole answer is from this revision.
        """
        answer = self.endpoint.ask(sparql)
        if self.endpoint.state(self.iris) != self.state:
            raise EngineUnavailableError("a publication to the engine began while it was being read: try again")
        return answer
