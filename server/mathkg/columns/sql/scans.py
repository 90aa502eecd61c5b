"""The tables that a query starts from: triples, and the rows of VALUES."""

from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

import orjson

from mathkg.columns.kinds import Constant, Kind, key_of, kind_of, type_of
from mathkg.columns.layout import Layout
from mathkg.columns.parts import parts_sql
from mathkg.columns.rows import COLUMNS
from mathkg.columns.sparql.algebra import Node, UntranslatableError, Values
from mathkg.columns.sql.statement import Relation, Statement
from mathkg.columns.sql.terms import Term, same_term

START, PREDICATE, END = " start", " predicate", " end"
CHANGES = "changes"
"""The table of the last word on each triple that was written since the Parquet files were."""
_NOTHING = "SELECT '' AS p, '' AS s, '' AS o, '' AS type, '' AS kind, 0::UBIGINT AS s_key, 0::UBIGINT AS o_key LIMIT 0"
_IRI = frozenset([Kind.IRI])


@dataclass(frozen=True)
class Triples:
    """The default graph, as DuckDB can reach it."""

    layout: Layout
    has_node: Callable[[Constant], bool]
    """Whether a term is the subject or the object of some triple."""
    changed: Mapping[str, Collection[str]] = field(default_factory=dict)
    """The predicates that ``CHANGES`` has, each with the kinds of its objects there."""

    def rows(self, statement: Statement, predicate: str | None) -> str:
        """A subquery for the rows with one predicate, or for all."""
        layout, is_ours = self.layout, f" WHERE p = {statement.bind(predicate)}" if predicate else ""
        parts = layout.parts_with(predicate) if predicate else layout.parts
        tables = [
            f"SELECT {COLUMNS} FROM {parts_sql(layout.folder, some)}{is_ours * is_shared}"
            for is_shared in (False, True)
            if (some := [part for part in parts if part.is_shared == is_shared])
        ]
        stored = " UNION ALL ".join(tables) or _NOTHING
        if predicate in self.changed or (self.changed and not predicate):
            changes, keys = f"(SELECT * FROM {CHANGES}{is_ours})", "s_key, o_key" + ", p" * (not predicate)
            kept = f"SELECT * FROM ({stored}) ANTI JOIN {changes} USING ({keys})"
            stored = f"{kept} UNION ALL SELECT {COLUMNS} FROM {changes} WHERE step % 2 = 1"
        return f"({stored})"

    def scan(self, statement: Statement, predicate: str | None, conditions: Iterable[str] = ()) -> Relation:
        """With the variables ``START``, ``PREDICATE`` and ``END``. ``conditions`` are on the files' own columns."""
        statistics = self.layout.statistics
        names = [predicate] if predicate else [*statistics, *self.changed]
        kinds = {kind for name in names if name in statistics for kind in statistics[name].kinds}
        kinds.update(kind for name in names for kind in self.changed.get(name, ()))
        if Kind.TRIPLE in kinds:
            raise UntranslatableError("a triple term")
        terms = {
            START: Term(_IRI, "s", "", "", "s_key", may_be_null=False, is_node=True),
            END: Term(
                frozenset(map(Kind, kinds)) or _IRI, "o", "type", "kind", "o_key", may_be_null=False, is_node=True
            ),
            **({} if predicate else {PREDICATE: Term(_IRI, "p", "", "", may_be_null=False)}),
        }
        return statement.select(terms, f"{self.rows(statement, predicate)} WHERE {' AND '.join(['true', *conditions])}")


def is_one_of(statement: Statement, key: str, constants: Iterable[Constant]) -> str:
    return f"{key} IN ({', '.join(map(statement.key, constants)) or 'NULL'})"


def matched(statement: Statement, relation: Relation, nodes: Mapping[str, Node]) -> Relation:
    """With its own variables replaced by those of a triple pattern, and held to the pattern's constants."""
    terms: dict[str, Term] = {}
    conditions = []
    for own, node in nodes.items():
        term = relation.term(own)
        if not isinstance(node, str):
            conditions.append(same_term(term, statement.constant(node)))
        elif terms.setdefault(node, term) is not term:
            conditions.append(same_term(term, terms[node]))
    return replace(relation, terms=terms).where(conditions)


def inline(statement: Statement, values: Values) -> Relation:
    """They come as one parameter, since there may be a hundred thousand hits of a search."""
    terms = {}
    for place, variable in enumerate(values.variables):
        column = [row[place] for row in values.rows]
        text, type_, kind, key = (f"cell[{4 * place + part}]" for part in (1, 2, 3, 4))
        kinds = frozenset(kind_of(each) for each in column if each is not None)
        terms[variable] = Term(kinds, text, type_, kind, f"CAST({key} AS UBIGINT)", may_be_null=None in column)
    content = statement.bind(orjson.dumps([_cells(row) for row in values.rows]).decode())
    return statement.select(terms, f"""(SELECT unnest(from_json({content}, '[["VARCHAR"]]')) AS cell)""")


def _cells(row: Sequence[Constant | None]) -> list[str | None]:
    return [
        cell
        for each in row
        for cell in (
            (None,) * 4
            if each is None
            else (each.value, type_of(each), kind_of(each), str(key_of(each.value, type_of(each))))
        )
    ]
