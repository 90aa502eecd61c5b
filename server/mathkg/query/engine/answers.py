"""Whole answers from an engine that may cut them short."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count

from pyoxigraph import BlankNode, Literal, NamedNode, QuerySolution, QuerySolutions, QueryTriples, Store, Triple

from mathkg.model.errors import EngineAnswerError
from mathkg.query.engine.parts import Parts
from mathkg.query.sparql.slicing import Sliceable
from mathkg.remote.engine.reading import HeldRevision, TooManyRowsError

_PAGE_ROWS = 100_000


def select(engine: HeldRevision, query: Parts) -> list[QuerySolution]:
    try:
        return _rows(engine, query)
    except TooManyRowsError as error:
        try:
            return list(_paged(engine, query, error.most))
        except EngineAnswerError as second:
            raise EngineAnswerError(f"{error}. Asking for it in pages failed too: {second}") from second


def construct(engine: HeldRevision, query: Parts) -> QueryTriples:
    """The template is filled in here, because Virtuoso cuts a graph short without a sign."""
    rows = select(engine, query.selecting(query.head_variables))
    names = [name[1:] for name in query.head_variables]
    table = "\n".join(f"({' '.join(_constant(row[name]) for name in names)})" for row in rows)
    values = f"VALUES ({' '.join(query.head_variables)}) {{ {table} }}"
    triples = Store().query(f"{query.prologue} CONSTRUCT {query.head} WHERE {{ {values} }}")
    assert isinstance(triples, QueryTriples)
    return triples


def columns(query: Parts) -> list[str]:
    """As Oxigraph has them. Engines differ on ``*``."""
    nothing = Store().query(str(query))
    assert isinstance(nothing, QuerySolutions)
    return list(map(str, nothing.variables))


def _rows(engine: HeldRevision, query: Parts) -> list[QuerySolution]:
    rows = engine.ask(str(query))
    if isinstance(rows, bool):
        raise EngineAnswerError("the engine answered a SELECT query without rows")
    return rows


def _paged(engine: HeldRevision, query: Parts, cap: int | None) -> Iterator[QuerySolution]:
    """Sorted by every column, in a subquery, where Virtuoso's limit on sorting does not hold. Each page starts with
    the last row of the one before, which shows that the order held.
    """
    whole = Sliceable.of(str(replace(query, prologue="", dataset="")))
    outer, size = query.selecting(columns(query)), max(cap - 1, 2) if cap else _PAGE_ROWS
    last: list[QuerySolution] = []
    for start in count(0, size - 1):
        length = size if whole.limit is None else min(size, whole.limit - start)
        body = f"{{ {{ {whole.ordered} }} }} OFFSET {whole.offset + start} LIMIT {length}"
        try:
            page = _rows(engine, replace(outer, body=body))
        except TooManyRowsError as error:
            if cap or last or not error.most:
                raise
            yield from _paged(engine, query, error.most)
            return
        if list(map(tuple, page[: len(last)])) != list(map(tuple, last)):
            raise EngineAnswerError("the order of the rows changed between two pages")
        yield from page[len(last) :]
        if len(page) < size:
            return
        last = page[-1:]


def _constant(term: NamedNode | BlankNode | Literal | Triple | None) -> str:
    if isinstance(term, BlankNode):
        raise EngineAnswerError("a template cannot be filled with the engine's blank nodes: write them in it, as []")
    return "UNDEF" if term is None else str(term)
