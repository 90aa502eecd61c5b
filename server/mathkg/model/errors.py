"""The errors that mathkg raises on purpose. Their text is written for the person who has to mend the cause."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Place:
    """A spot in the input: a file, and within it something like ``line 7`` or ``record 3``."""

    file: str
    position: str | None = None

    def __str__(self) -> str:
        return f"{self.file}, {self.position}" if self.position else self.file


class MathkgError(Exception):
    """The base of all of them."""


class InputError(MathkgError):
    """An input cannot be read."""

    def __init__(self, place: Place, cause: str) -> None:
        super().__init__(place, cause)
        self.place = place
        self.cause = cause

    def __str__(self) -> str:
        return f"{self.place}: {self.cause}"


class UsageError(MathkgError):
    """An argument or a setting makes no sense."""


class NotFoundError(MathkgError):
    """The store does not hold what was named."""


class QueryError(MathkgError):
    """A query is malformed or not allowed."""


class LimitError(MathkgError):
    """Work was refused because it exceeds a limit. The text names the setting."""


class StoreError(MathkgError):
    """The store is missing, damaged, too new or cannot be written."""


class StoreAccessError(StoreError):
    """The store may well be whole, but this process cannot open it: it lacks permission, or has too many open files."""


class StoreBusyError(StoreError):
    """Another writer holds the store."""


class EngineUnavailableError(StoreBusyError):
    """The external engine is down, or holds no whole revision of the store just now."""


class EngineAnswerError(MathkgError):
    """The external engine refused a request, or gave only a part of the answer."""
