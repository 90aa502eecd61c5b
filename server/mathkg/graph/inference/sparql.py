"""Rules as SPARQL.

Oxigraph's planner has no statistics, so joins are spelled out. LATERAL makes it look each row up, in the order given.
A subquery per triple makes it scan and join by hash, which is several times faster per row but holds rows in memory.
"""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from mathkg.graph.inference.builtins import FUNCTIONS, TESTS
from mathkg.graph.inference.rule import Atom, Condition, Rule, is_variable
from mathkg.graph.ntriples import values_block

Rows = Iterable[Sequence[str]]


def all_conclusions(rule: Rule, *, first: Atom | None = None, by_hash: bool = False, only_new: bool = False) -> str:
    atoms = tuple(sorted(rule.body.atoms, key=lambda atom: atom != first))
    where = pattern(replace(rule.body, atoms=atoms), (), by_hash=by_hash)
    if by_hash and rule.head.variables:
        where = f"{{ SELECT DISTINCT {' '.join(rule.head.variables)} WHERE {{ {where} }} }}"
    unless_known = f"FILTER NOT EXISTS {{ {rule.head} }}" if only_new else ""
    return f"CONSTRUCT {{ {rule.head} }} WHERE {{ {where} {unless_known} }}"


def conclusions_for(rule: Rule, variables: Sequence[str], rows: Rows) -> str:
    """What ``rule`` concludes when ``variables`` have the values of one of ``rows``."""
    return f"CONSTRUCT {{ {rule.head} }} WHERE {{ {values_block(variables, rows)} {pattern(rule.body, variables)} }}"


def supported(rule: Rule, rows: Rows) -> str:
    """Which of some triples ``rule`` concludes. ``rows`` give the values of the variables of its head."""
    variables = rule.head.variables
    condition = f"FILTER EXISTS {{ {pattern(rule.body, variables)} }}"
    return f"CONSTRUCT {{ {rule.head} }} WHERE {{ {values_block(variables, rows)} {condition} }}"


def matches(rule: Rule, given: Mapping[str, str]) -> str:
    """The ways in which the condition of ``rule`` holds, when some of its variables have these values."""
    return f"SELECT * WHERE {{ {values_block(given, [given.values()])} {pattern(rule.body, given)} }}"


def pattern(condition: Condition, given: Collection[str], *, by_hash: bool = False) -> str:
    """The graph pattern of ``condition``, for when the ``given`` variables already have values."""
    bound, remaining, parts = set(given), list(condition.atoms), []
    while remaining:
        atom = min(remaining, key=lambda candidate: _cost(candidate, bound))
        remaining.remove(atom)
        parts.append(f"{{ SELECT * {{ {atom} }} }}" if by_hash else f"LATERAL {{ {atom} }}")
        bound.update(atom.variables)
    for subject, predicate, value in condition.builtins:
        if predicate in TESTS:
            parts.append(f"FILTER({TESTS[predicate].format(subject, value)})")
        elif is_variable(value) and value not in bound:
            parts.append(f"BIND({FUNCTIONS[predicate].format(subject)} AS {value})")
            bound.add(value)
        else:
            parts.append(f"FILTER({FUNCTIONS[predicate].format(subject)} = {value})")
    parts += [f"FILTER NOT EXISTS {{ {pattern(absent, bound)} }}" for absent in condition.absent]
    return " ".join(parts)


def _cost(atom: Atom, bound: set[str]) -> int:
    """A subject has few values, whereas a value, and above all a constant such as a class, may have many subjects."""
    if atom.subject in bound or not is_variable(atom.subject):
        return 0 if atom.object in bound or not is_variable(atom.object) else 1
    return 2 if atom.object in bound else 3
