"""How many connections a server process can hold within its limit of open files."""

from dataclasses import dataclass

from mathkg.model.errors import MathkgError
from mathkg.model.settings import setting_names

_LEAST_FILES = 96
"""Oxigraph opens no store with fewer."""
_FEWEST_CONNECTIONS = 8
_OWN_FILES = 40
"""The listener, logs, metrics, locks, and the working files of one write."""
_OPEN_SNAPSHOTS = 3
"""The current one, the one before it while its requests end, and a write's draft."""
_FILES_OF_QUERY_WORKER, _FILES_OF_REQUEST = 4, 2


@dataclass(frozen=True)
class Capacity:
    """The division of one process's open files among the store, the query workers, requests and connections."""

    open_files: int
    max_connections: int
    threads: int
    query_workers: int

    def __post_init__(self) -> None:
        if self.open_files < _LEAST_FILES:
            raise MathkgError(
                f"a process may open only {self.open_files} files here, and a server needs at least {_LEAST_FILES}: "
                "raise `ulimit -n`"
            )

    def connections(self, table_files: int) -> int:
        """For a snapshot whose graph has so many files."""
        room = self.open_files - self._reserved(table_files)
        fitting = max(room - _FILES_OF_REQUEST * self.threads, room // (1 + _FILES_OF_REQUEST), _FEWEST_CONNECTIONS)
        return min(fitting, self.max_connections)

    def note(self, table_files: int) -> str | None:
        """What to tell the operator, if the limit costs connections."""
        if (connections := self.connections(table_files)) == self.max_connections:
            return None
        needed = self._reserved(table_files) + _FILES_OF_REQUEST * self.threads + self.max_connections
        return (
            f"note: a process may open only {self.open_files} files here, so each holds {connections} connections "
            f"and not the {self.max_connections} of {setting_names('max_connections')}. "
            f"For those, raise the hard limit (`ulimit -Hn`) to at least {needed}."
        )

    def _reserved(self, table_files: int) -> int:
        return _OWN_FILES + _OPEN_SNAPSHOTS * table_files + _FILES_OF_QUERY_WORKER * self.query_workers
