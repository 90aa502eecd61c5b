"""The public Python API. Only what ``mathkg.__all__`` names is promised to stay."""

import os
from pathlib import Path

from pyoxigraph import BlankNode, Literal, NamedNode, QueryBoolean, QuerySolutions, Triple

from mathkg.graph.repository import Repository
from mathkg.library.load import LoadOptions, load
from mathkg.library.query import run_query
from mathkg.library.report import LoadReport
from mathkg.library.transaction import Writer
from mathkg.readers.options import ReadOptions

__all__ = ["Library", "LoadReport", "open"]

Row = dict[str, NamedNode | BlankNode | Literal | Triple]


class Library:
    """A store on disk. Any number of these, in any process, can use it at once."""

    def __init__(self, path: str | os.PathLike[str], *, base_url: str | None = None) -> None:
        """``base_url`` starts the IRIs of a store that the first load makes."""
        self._repository = Repository(Path(path))
        self._base_url = base_url

    def load(
        self,
        *inputs: str | os.PathLike[str],
        source: str | None = None,
        format: str | None = None,
        scheme: str | None = None,
        strict: bool = False,
    ) -> LoadReport:
        """Load files, folders, archives, URLs or catalogue names: all of them or, with a ``MathkgError``, none."""
        reading = ReadOptions(format=format, scheme=scheme and str(scheme))
        options = LoadOptions(reading, source=source, base_url=self._base_url, strict=strict)
        names = [name if isinstance(name, str) else Path(name) for name in inputs]
        return load(Writer(self._repository), names, options)

    def query(self, sparql: str) -> list[Row] | list[Triple] | bool:
        """SELECT gives rows (less unbound variables), CONSTRUCT and DESCRIBE give triples, and ASK a truth value."""
        snapshot = self._repository.current()
        result = run_query(snapshot, sparql)
        if isinstance(result, QueryBoolean):
            return bool(result)
        if isinstance(result, QuerySolutions):
            names = [variable.value for variable in result.variables]
            return [{name: row[name] for name in names if row[name] is not None} for row in result]
        return list(result)


def open(path: str | os.PathLike[str], *, base_url: str | None = None) -> Library:
    """The store in the folder ``path``. The first load makes it."""
    return Library(path, base_url=base_url)
