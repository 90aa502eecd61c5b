"""What a SELECT does with the solutions of its pattern: grouping, projection, DISTINCT, order and slice."""

from dataclasses import replace

from mathkg.columns.sparql.algebra import HIDDEN, Aggregate, Select, UntranslatableError, mentioned, within
from mathkg.columns.sql import joins
from mathkg.columns.sql.aggregates import aggregated, count_rows
from mathkg.columns.sql.comparisons import sort_keys
from mathkg.columns.sql.expressions import Expressions, name_of
from mathkg.columns.sql.statement import Relation, Statement
from mathkg.columns.sql.terms import Term


class Modifiers:
    def __init__(self, statement: Statement, expressions: Expressions) -> None:
        self._statement, self._expressions = statement, expressions

    def applied(self, query: Select, relation: Relation) -> Relation:
        statement, term = self._statement, self._expressions.term
        if query.groups is not None:
            relation = self._grouped(query, relation)
        relation = relation.where(self._expressions.holds(query.having, relation.terms))
        for variable, expression in query.projection:
            if expression != variable:
                relation = statement.extend(relation, {variable: term(expression, relation.terms)})
        projected = {name: relation.terms[name] for name, _ in query.projection if name in relation.terms}
        if query.is_distinct:
            used = (part for each, _ in query.order for part in within(each))
            if any(
                isinstance(part, Aggregate) or mentioned(part) - {name for name, _ in query.projection} for part in used
            ):
                raise UntranslatableError("DISTINCT with an order by what is not selected")
            relation = joins.distinct(statement, replace(relation, terms=projected))
            projected = dict(relation.terms)
        return statement.select(projected, relation.sql + self._order_and_slice(query, relation, projected))

    def _grouped(self, query: Select, relation: Relation) -> Relation:
        """Keys and arguments become columns first, so that each is computed once."""
        statement, term = self._statement, self._expressions.term
        for variable, expression in query.groups or ():
            if expression != variable:
                relation = statement.extend(relation, {variable: term(expression, relation.terms)})
        used = (*(each for _, each in query.projection), *query.having, *(each for each, _ in query.order))
        wanted = {name_of(part): part for each in used for part in within(each) if isinstance(part, Aggregate)}
        row = [part for each in relation.terms.values() for part in each.identity]
        counts_rows = any(each.is_distinct and each.argument is None for each in wanted.values())
        if counts_rows and any(name.startswith(HIDDEN) for name in relation.terms):
            raise UntranslatableError("COUNT(DISTINCT *) over blank nodes or paths")
        arguments = {
            name: term(each.argument, relation.terms) for name, each in wanted.items() if each.argument is not None
        }
        keys = {name: relation.term(name) for name, _ in query.groups or ()}
        relation = statement.extend(relation, keys | arguments)
        results: dict[str, Term] = {
            name: count_rows(row if each.is_distinct else None)
            if each.argument is None
            else aggregated(statement, each, relation.term(name), may_be_empty=not keys)
            for name, each in wanted.items()
        }
        made = joins.grouped(statement, relation, {name: relation.term(name) for name in keys}, results)
        return replace(made, terms={name: made.term(name) for name in wanted} | dict(made.terms))

    def _order_and_slice(self, query: Select, relation: Relation, projected: dict[str, Term]) -> str:
        """A slice has no ties, so that the pages of a result fit together."""
        keys = [
            f"{key} {'DESC NULLS LAST' if is_descending else 'ASC NULLS FIRST'}"
            for expression, is_descending in query.order
            for term in [self._expressions.term(expression, relation.terms)]
            for key in (sort_keys(term) if term.kinds else ())
        ]
        is_sliced = query.limit is not None or query.offset
        keys += [part for term in projected.values() if term.kinds for part in term.identity] if is_sliced else []
        limit = "" if query.limit is None else f" LIMIT {min(query.limit, 2**60):d}"
        return (
            (f" ORDER BY {', '.join(keys)}" if keys else "")
            + limit
            + f" OFFSET {min(query.offset, 2**60):d}" * bool(query.offset)
        )
