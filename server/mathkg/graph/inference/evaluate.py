"""Asking a store what a rule concludes."""

from collections.abc import Iterable, Iterator, Sequence

from pyoxigraph import QuerySolutions, QueryTriples, Store

from mathkg.graph.inference import sparql
from mathkg.graph.inference.rule import Atom, Rule
from mathkg.model.rdf.ntriples import Fact, batched, fact_of


def triples(store: Store, query: str) -> QueryTriples:
    result = store.query(query)
    assert isinstance(result, QueryTriples)
    return result


def matches_up_to(store: Store, atom: Atom, most: int) -> int:
    rows = store.query(f"SELECT (COUNT(*) AS ?count) WHERE {{ SELECT * WHERE {{ {atom} }} LIMIT {most} }}")
    assert isinstance(rows, QuerySolutions)
    return int(next(rows)[0].value)


def conclusions(store: Store, rule: Rule) -> Iterator[Fact]:
    return map(fact_of, triples(store, sparql.all_conclusions(rule)))


def conclusions_through(store: Store, rule: Rule, atom: Atom, facts: Iterable[Fact]) -> Iterator[Fact]:
    """At least those conclusions of ``rule`` for which it matters whether ``atom`` matches one of ``facts``."""
    variables = [variable for variable in atom.variables if variable in rule.body.variables]
    for batch in batched(_rows(atom, variables, facts)):
        if not variables:
            yield from conclusions(store, rule)
            return
        yield from map(fact_of, triples(store, sparql.conclusions_for(rule, variables, set(batch))))


def supported(store: Store, rules: Iterable[Rule], facts: Iterable[Fact]) -> set[Fact]:
    """Those of ``facts`` that one of the rules concludes in one step."""
    found: set[Fact] = set()
    open_facts = set(facts)
    for rule in rules:
        if rows := list(_rows(rule.head, rule.head.variables, open_facts - found)):
            found.update(map(fact_of, triples(store, sparql.supported(rule, rows))))
    return found


def _rows(atom: Atom, variables: Sequence[str], facts: Iterable[Fact]) -> Iterator[tuple[str, ...]]:
    for fact in facts:
        if (binding := atom.match(fact)) is not None:
            yield tuple([binding[variable] for variable in variables])
