"""What the protocols share."""

import time
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from typing import Protocol, TypeVar

from mathkg.remote.client import Answer, Client, UnavailableError
from mathkg.remote.settings import RemoteSettings

T = TypeVar("T")


@dataclass(frozen=True)
class Position:
    """How far a list has been read."""

    cursor: str | None = None
    """Asks for the next page of an unfinished pass."""
    started: str | None = None
    """When the unfinished pass began, by the server's clock."""
    since: str | None = None
    """When the last finished pass began."""


@dataclass(frozen=True)
class Page:
    body: bytes
    url: str
    after: Position
    total: int | None = None
    """The length of the whole list, where the server says it."""


class Listing(Protocol):
    @property
    def name(self) -> str:
        """Tells this list from any other, so its position is kept under it."""

    def pages(self, start: Position) -> Iterator[Page]: ...


class GarbledError(UnavailableError):
    """The answer is not in the protocol at all, as when a proxy sends its error page."""

    def __init__(self, answer: Answer, expected: str) -> None:
        found = f"status {answer.status}, {answer.media_type or 'no media type'}"
        super().__init__(f"{answer.url}: expected {expected}, but got something else ({found})")


@dataclass(frozen=True)
class Server:
    url: str
    client: Client
    settings: RemoteSettings

    def ask(self, path: str, params: Mapping[str, str], parse: Callable[[Answer], T]) -> T:
        """Asks again while the answer is garbled."""
        for attempt in range(self.settings.remote_retries):
            try:
                return parse(self.client.get(self.url + path, params))
            except GarbledError:
                time.sleep(min(self.settings.remote_backoff * 2.0 ** min(attempt, 30), self.settings.max_retry_wait))
        return parse(self.client.get(self.url + path, params))
