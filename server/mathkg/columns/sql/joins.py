"""Putting tables of solutions together. An unbound variable is compatible with any value."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

from mathkg.columns.kinds import Kind
from mathkg.columns.sql.statement import Relation, Statement
from mathkg.columns.sql.terms import Term, chosen, same_term


def compatible(ours: Mapping[str, Term], theirs: Mapping[str, Term]) -> list[str]:
    conditions = []
    for variable in (each for each in ours if each in theirs):
        one, other = ours[variable], theirs[variable]
        unbound = [f"{term.witness} IS NULL" for term in (one, other) if term.may_be_null]
        same = same_term(one, other) if not (one.key or other.key) else f"{one.full_key} = {other.full_key}"
        conditions.append(f"({' OR '.join([same, *unbound])})")
    return conditions


def merged(ours: Mapping[str, Term], theirs: Mapping[str, Term]) -> dict[str, Term]:
    terms = {**theirs, **ours}
    for variable in (each for each in ours if each in theirs and ours[each].may_be_null):
        one, other = ours[variable], theirs[variable]
        terms[variable] = chosen([(f"{one.witness} IS NOT NULL", one), ("true", other)]) if other.may_be_null else other
    return terms


def joined(large: Relation, small: Relation) -> Relation:
    """DuckDB holds the second in memory. Of a shared variable, the text is read from that."""
    condition = " AND ".join(compatible(large.terms, small.terms)) or "true"
    return Relation(f"({large.sql} JOIN {small.sql} ON {condition})", merged(small.terms, large.terms))


def left_joined(
    statement: Statement,
    left: Relation,
    right: Relation,
    conditions: Callable[[Mapping[str, Term]], Iterable[str]],
    *,
    is_left_smaller: bool,
) -> Relation:
    right = statement.select(right.terms, right.sql)  # So that all of it is NULL where nothing matches.
    on = " AND ".join([*compatible(left.terms, right.terms), *conditions(merged(left.terms, right.terms))]) or "true"
    tables = f"{right.sql} RIGHT JOIN {left.sql}" if is_left_smaller else f"{left.sql} LEFT JOIN {right.sql}"
    optional = {variable: replace(term, may_be_null=True) for variable, term in right.terms.items()}
    return Relation(f"({tables} ON {on})", merged(left.terms, optional))


def subtracted(left: Relation, right: Relation) -> Relation:
    """A solution goes only if it has a variable in common with the one that excludes it."""
    if not (shared := [each for each in left.terms if each in right.terms]):
        return left
    both = (f"({left.terms[each].witness} IS NOT NULL AND {right.terms[each].witness} IS NOT NULL)" for each in shared)
    is_sure = any(not (left.terms[each].may_be_null or right.terms[each].may_be_null) for each in shared)
    on = " AND ".join([*compatible(left.terms, right.terms), *([] if is_sure else [f"({' OR '.join(both)})"])])
    return replace(left, sql=f"({left.sql} ANTI JOIN {right.sql} ON {on})")


def united(statement: Statement, relations: Sequence[Relation]) -> Relation:
    columns: list[list[str]] = [[] for _ in relations]

    def column(parts: Iterable[str]) -> str:
        name = statement.name()
        for own, part in zip(columns, parts, strict=True):
            own.append(f"{part} AS {name}")
        return name

    terms = {}
    for variable in dict.fromkeys(variable for relation in relations for variable in relation.terms):
        each = [relation.term(variable) for relation in relations]
        kinds = frozenset[Kind]().union(*(term.kinds for term in each))
        key = column(term.full_key for term in each) if any(term.key for term in each) else None
        text, type_, kind = (column(getattr(term, part) for term in each) for part in ("text", "type", "kind"))
        whole = Term(kinds, text, type_, kind, key, may_be_null=any(term.may_be_null for term in each))
        terms[variable] = whole.mapped(lambda sql: sql)
    column("1" for _ in relations)
    selects = (f"SELECT {', '.join(own)} FROM {each.sql}" for own, each in zip(columns, relations, strict=True))
    return Relation(f"({' UNION ALL '.join(selects)})", terms)


def distinct(statement: Statement, relation: Relation) -> Relation:
    keys = statement.extend(relation, relation.terms)
    if not keys.terms:
        return replace(keys, sql=f"(SELECT * FROM {keys.sql} LIMIT 1)")
    return grouped(statement, keys, keys.terms, {})


def grouped(
    statement: Statement, relation: Relation, keys: Mapping[str, Term], aggregates: Mapping[str, Term]
) -> Relation:
    """The texts of the keys only come along, since it is quicker to compare their numbers."""
    identity = [part for term in keys.values() if term.kinds for part in term.identity]
    kept = {
        variable: term.mapped(lambda sql: sql if sql in identity else f"any_value({sql})")
        for variable, term in keys.items()
    }
    groups = f" GROUP BY ({', '.join(identity)})" + " HAVING count(*) > 0" * bool(keys and not identity)
    return statement.select(kept | dict(aggregates), relation.sql + groups)
