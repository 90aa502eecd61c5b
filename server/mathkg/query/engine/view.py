"""A snapshot whose graph is read from an engine."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace

from pyoxigraph import DefaultGraph, Literal, NamedNode, Quad, QuerySolution, Triple

from mathkg.model.rdf.ntriples import batched
from mathkg.query.engine import answers
from mathkg.query.engine.parts import Parts
from mathkg.remote.engine.layout import expanded_graph
from mathkg.remote.engine.reading import HeldRevision
from mathkg.store.query_file import Argument, Value, shipped_query
from mathkg.store.snapshot import Snapshot

VALUES_AT_ONCE = 500
"""Virtuoso takes some 4,000, and its time to compile them grows with the square."""
_GRAPH_PARAMETERS = ("graph", "ledger")


class EngineSnapshot(Snapshot):
    """A snapshot whose graph is read from an external engine.

    The manifest, the text index and ``store`` are those of the local snapshot that the engine holds.
    """

    def __init__(self, local: Snapshot, engine: HeldRevision) -> None:
        vars(self).update(vars(local))
        self._local, self.engine = local, engine

    @property
    def local(self) -> Snapshot:
        return self._local

    def select(self, query: str, /, **arguments: Argument) -> Iterator[QuerySolution]:
        return (row for part in self._bound(query, arguments) for row in answers.select(self.engine, part))

    def first(self, query: str, count: int, /, **arguments: Value) -> list[QuerySolution]:
        (whole,) = self._bound(query, arguments)
        return answers.select(self.engine, replace(whole, body=f"{whole.body}\nLIMIT {count}"))

    def construct(self, query: str, /, **arguments: Argument) -> Iterator[Triple]:
        return (triple for part in self._bound(query, arguments) for triple in answers.construct(self.engine, part))

    def quads(
        self,
        subject: NamedNode | None,
        predicate: NamedNode | None,
        value: Value | None,
        graph: NamedNode | None = None,
    ) -> Iterator[Quad]:
        if graph and not self.has_graph(graph):
            return
        pattern = {"subject": subject, "predicate": predicate, "object": value}
        body = " ".join(str(term or f"?{name}") for name, term in pattern.items())
        query = Parts.of(f"SELECT * {{ {body} }}").on([graph or expanded_graph(self.iris)], [])
        for row in answers.select(self.engine, query):
            found = [term or row[name] for name, term in pattern.items()]
            yield Quad(found[0], found[1], found[2], graph or DefaultGraph())  # type: ignore[arg-type]

    def _bound(self, name: str, arguments: Mapping[str, Argument]) -> Iterator[Parts]:
        """One query, or several whose answers add up to it. Only the graphs among its arguments can be named."""
        file = shipped_query(name)
        lists = {key: _listed(values) for key, values in arguments.items()}
        if not all(lists.values()):
            return
        given = (each for key in _GRAPH_PARAMETERS for each in lists.get(key, ()))
        graphs = [graph for graph in given if isinstance(graph, NamedNode) and self.has_graph(graph)]
        for batch in _batches(lists, Parts.of(file.text).head_variables):
            yield Parts.of(file.bind(batch)).on([expanded_graph(self.iris)], graphs)


def _listed(values: Argument) -> list[Value]:
    return [values] if isinstance(values, NamedNode | Literal) else list(values)


def _batches(arguments: dict[str, list[Value]], columns: Iterable[str]) -> Iterator[dict[str, list[Value]]]:
    """Only an argument that is also a column can be split, since its values then share no row."""
    longest = max((name for name in arguments if f"?{name}" in columns), key=lambda n: len(arguments[n]), default=None)
    if longest is None:
        yield arguments
    else:
        yield from (arguments | {longest: batch} for batch in batched(arguments[longest], VALUES_AT_ONCE))
