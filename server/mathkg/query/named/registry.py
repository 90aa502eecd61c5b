"""The named queries on offer, as the folders hold them at this moment."""

from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path

from mathkg.model.assets import QUERIES
from mathkg.model.errors import InputError, NotFoundError, Place
from mathkg.query.named.named_query import NamedQuery
from mathkg.query.named.reading import read_named_query

_SUFFIXES = (".rq", ".sparql")


@dataclass(frozen=True)
class Registry:
    """The named queries on offer: the shipped ones, and those in the operator's folder."""

    query_folder: Path | None = None

    def named(self, name: str) -> NamedQuery:
        if not (path := self._paths().get(name)):
            raise NotFoundError(f"there is no query {name!r:.200}")
        if isinstance(found := _current(path), InputError):
            raise NotFoundError(f"the query {name} is out of service: {found}")
        return found

    def usable(self) -> dict[str, NamedQuery]:
        return {name: found for name, path in self._paths().items() if isinstance(found := _current(path), NamedQuery)}

    def faults(self) -> list[InputError]:
        return [found for path in self._paths().values() if isinstance(found := _current(path), InputError)]

    def _paths(self) -> dict[str, Path]:
        """The operator's file takes the place of a shipped one."""
        return dict(sorted((_shipped() | _paths_in(self.query_folder)).items())) if self.query_folder else _shipped()


@cache
def _shipped() -> dict[str, Path]:
    return _paths_in(QUERIES / "named")


def _paths_in(folder: Path) -> dict[str, Path]:
    """Hidden files are what editors leave."""
    return dict(sorted((path.stem, path) for path in folder.glob("[!.]*") if path.suffix.lower() in _SUFFIXES))


def _current(path: Path) -> NamedQuery | InputError:
    try:
        status = path.stat()
    except OSError as error:
        return InputError(Place(path.name), f"it cannot be read ({error.strerror})")
    return _read(path, status.st_ctime_ns, status.st_size)


@lru_cache(maxsize=4096)
def _read(path: Path, *_version: int) -> NamedQuery | InputError:
    try:
        return read_named_query(path)
    except InputError as error:
        return error
