"""Where given triples stand: in the default graph, in a resource's core, or in a graph that asserts them."""

from collections.abc import Collection, Iterable, Iterator

from pyoxigraph import NamedNode, QuerySolutions, Store

from mathkg.graph.core import ANY_CORE_PREDICATE, looks_core
from mathkg.model.rdf.iris import Iris
from mathkg.model.rdf.ntriples import Fact, batched, fact_of, values_block
from mathkg.store.snapshot import GraphView


def is_asserting(graph: NamedNode, iris: Iris) -> bool:
    """Whether the default graph holds all that ``graph`` does: true of schemes and of loaded RDF."""
    return graph.value.startswith(iris.base + "graph/") and graph not in (iris.ledger, iris.additions)


def present(view: GraphView, facts: Collection[Fact]) -> set[Fact]:
    return {fact for fact, _ in _find(view, facts, "?s ?p ?o")}


def in_named_graphs(view: GraphView, facts: Collection[Fact]) -> Iterator[tuple[Fact, NamedNode]]:
    return _find(view, facts, "GRAPH ?g { ?s ?p ?o }")


def asserted_by_graphs(view: GraphView, facts: Collection[Fact]) -> set[Fact]:
    return {fact for fact, graph in in_named_graphs(view, facts) if is_asserting(graph, view.iris)}


def in_core(view: GraphView, facts: Collection[Fact]) -> set[Fact]:
    """Those of ``facts`` that are a resource's own."""
    found = present(view, [fact for fact in facts if looks_core(fact[0], fact[1], view.iris)])
    return found - {fact for fact, graph in in_named_graphs(view, found) if graph == view.iris.additions}


def inferred_among(view: GraphView, facts: Collection[Fact]) -> set[Fact]:
    """Those of ``facts`` that the graph holds although no source states them."""
    unowned = present(view, facts) - in_core(view, facts)
    return unowned - asserted_by_graphs(view, unowned)


def _find(view: GraphView, facts: Collection[Fact], pattern: str) -> Iterator[tuple[Fact, NamedNode]]:
    for batch in batched(facts):
        # A row comes back by its number, because the store may spell a literal differently than it was given.
        table = values_block(("?n", "?s", "?p", "?o"), ((str(n), *fact) for n, fact in enumerate(batch)))
        rows = view.store.query(f"SELECT ?n ?g WHERE {{ {table} LATERAL {{ {pattern} }} }}")
        assert isinstance(rows, QuerySolutions)
        yield from ((batch[int(row[0].value)], row[1]) for row in rows)


def facts_between(store: Store, predicate: str, ends: str) -> Iterator[Fact]:
    """``ends`` is a query for subjects and objects."""
    rows = store.query(ends)
    assert isinstance(rows, QuerySolutions)
    return ((str(row[0]), predicate, str(row[1])) for row in rows)


def asserted_with(view: GraphView, predicates: Iterable[str]) -> Iterator[Fact]:
    """The triples with these predicates that no rule is needed for. Some may come twice."""
    graphs = [
        each for each in view.store.named_graphs() if isinstance(each, NamedNode) and is_asserting(each, view.iris)
    ]
    for predicate in predicates:
        node = NamedNode(predicate[1:-1])
        yield from (fact_of(quad) for graph in graphs for quad in view.quads(None, node, None, graph))
        for batch in batched(map(fact_of, view.quads(None, node, None))) if predicate in ANY_CORE_PREDICATE else ():
            yield from in_core(view, batch)
