"""One SQL statement while it is put together: its parameters, its names, and the tables within it."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import count

from mathkg.columns.kinds import Constant, Kind, key_of, kind_of, type_of
from mathkg.columns.sql.terms import UNBOUND, Term, value_of


@dataclass(frozen=True)
class Relation:
    """Solutions as a table. No two columns of a statement have one name, so its terms need not say of which table."""

    sql: str
    """What follows FROM."""
    terms: Mapping[str, Term]
    """By variable."""

    def term(self, variable: str) -> Term:
        return self.terms.get(variable, UNBOUND)

    def where(self, conditions: Iterable[str]) -> "Relation":
        condition = " AND ".join(conditions)
        return replace(self, sql=f"(SELECT * FROM {self.sql} WHERE {condition})") if condition else self


class Statement:
    """Nothing that a query says becomes SQL text: its variables are renamed, and its constants are parameters."""

    def __init__(self) -> None:
        self._values: dict[object, int] = {}
        self._names = count()

    def name(self) -> str:
        return f"c{next(self._names)}"

    def bind(self, value: str | int, sql_type: str = "VARCHAR") -> str:
        return f"$v{self._values.setdefault(value, len(self._values))}::{sql_type}"

    def parameters(self, sql: str) -> dict[str, object]:
        """Those that have ended up in it."""
        used = {piece.partition(":")[0] for piece in sql.split("$v")[1:]}
        return {f"v{place}": value for value, place in self._values.items() if str(place) in used}

    def key(self, constant: Constant) -> str:
        return self.bind(key_of(constant.value, type_of(constant)), "UBIGINT")

    def constant(self, constant: Constant) -> Term:
        kind, text = kind_of(constant), self.bind(constant.value)
        whole = Term(frozenset([kind]), text, self.bind(type_of(constant)), "", self.key(constant), may_be_null=False)
        values: dict[Kind, str] = {kind: value_of(kind, text)} if kind in (Kind.INTEGER, Kind.BOOLEAN) else {}
        return replace(whole.mapped(lambda sql: sql), values=values)

    def select(self, terms: Mapping[str, Term], source: str, *, keeping: Relation | None = None) -> Relation:
        """The terms as columns of their own, beside those of ``keeping``. ``source`` is all that follows FROM."""
        columns: dict[str, str] = {}

        def column(sql: str) -> str:
            return columns.setdefault(sql, columns.get(sql) or self.name())

        made = {variable: term.mapped(column) for variable, term in terms.items() if term.kinds}
        listed = [f"{sql} AS {name}" for sql, name in columns.items()]
        listed = ["*", *listed] if keeping else listed or [f"1 AS {self.name()}"]
        return Relation(f"(SELECT {', '.join(listed)} FROM {source})", {**(keeping.terms if keeping else {}), **made})

    def extend(self, relation: Relation, terms: Mapping[str, Term]) -> Relation:
        return self.select(terms, relation.sql, keeping=relation)
