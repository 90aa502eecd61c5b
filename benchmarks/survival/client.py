"""Asking the server, and judging whether a failure has an excuse."""

import time
from contextlib import closing
from dataclasses import dataclass
from http.client import HTTPConnection, HTTPException
from typing import NamedTuple
from urllib.parse import urlencode

from benchmarks.measuring import API_KEY
from benchmarks.survival.truth import WrongError, require

_PATIENCE_SECONDS = 120
_DYING_SECONDS = 2
"""A process that was killed just before a request may still be handed it."""


class ExcusedError(Exception):
    """There is no answer, for a reason that is allowed."""


class Reply(NamedTuple):
    status: int
    body: bytes
    says_retry: bool = False


@dataclass
class Client:
    port: int
    last_kill: float = float("-inf")

    def ask(self, path: str, *statuses: int, method: str = "GET", **parameters: object) -> Reply:
        """The reply has one of ``statuses``, by default 200."""
        started = time.monotonic()
        try:
            reply = self.exchange(method, f"/{path}?{urlencode(parameters)}")
        except TimeoutError:
            raise WrongError(f"no answer in {_PATIENCE_SECONDS} s") from None
        except (OSError, HTTPException) as error:
            require(self._killed_since(started), f"the connection broke, and nothing was killed: {error!r}")
            raise ExcusedError("broken") from None
        if reply.status == 503 and (reply.says_retry or self._killed_since(started)):
            raise ExcusedError("busy")
        require(reply.status in (statuses or (200,)), f"status {reply.status}: {reply.body[:300]!r}")
        return reply

    def exchange(self, method: str, target: str) -> Reply:
        """On a connection of its own, so that it can reach any worker."""
        with closing(HTTPConnection("127.0.0.1", self.port, timeout=_PATIENCE_SECONDS)) as connection:
            connection.request(method, target, headers={"X-API-KEY": API_KEY})
            response = connection.getresponse()
            return Reply(response.status, response.read(), "Retry-After" in response.headers)

    def _killed_since(self, started: float) -> bool:
        return self.last_kill > started - _DYING_SECONDS
