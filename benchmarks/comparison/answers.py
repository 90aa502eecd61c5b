"""Answers in a form in which they can be compared."""

import re
from collections import Counter
from dataclasses import dataclass
from decimal import Decimal

import orjson
from pyoxigraph import Literal, RdfFormat, parse

_XSD = "http://www.w3.org/2001/XMLSchema#"
_NUMBERS = {_XSD + name for name in ("integer", "int", "long", "decimal", "double", "float")}

Row = frozenset[tuple[str, str]]
Answer = Counter[Row]


@dataclass(frozen=True)
class Cut:
    """A LIMIT, which leaves open which of the tied rows are given."""

    rows: int
    column: str | None
    """What the rows descend by. None for a search, which every engine ranks in its own way."""

    @classmethod
    def of(cls, sparql: str) -> "Cut | None":
        if found := re.search(r"ORDER BY DESC\(\?(\w+)\)\s+LIMIT (\d+)", sparql):
            return cls(int(found[2]), found[1])
        found = re.search(r"mkg:search \(.* (\d+)\)", sparql)
        return cls(int(found[1]), None) if found else None

    def determined(self, rows: list[dict[str, str]]) -> list[dict[str, str]]:
        """Of a row that another could have replaced, only its existence and its rank's value."""
        if self.column is None:
            unranked = [{name: value for name, value in row.items() if name != "score"} for row in rows]
            return unranked if len(rows) < self.rows else [{}] * len(rows)
        if len(rows) < self.rows:
            return rows
        last = min((row[self.column] for row in rows), key=Decimal)
        return [{self.column: last} if row[self.column] == last else row for row in rows]


def table_of(body: bytes, cut: Cut | None = None) -> Answer:
    """From SPARQL results in JSON."""
    bindings = orjson.loads(body)["results"]["bindings"]
    rows = [{name: _normal(value) for name, value in binding.items()} for binding in bindings]
    return Counter(frozenset(row.items()) for row in (cut.determined(rows) if cut else rows))


def graph_of(body: bytes, subject: str | None = None) -> Answer:
    """From Turtle: all triples, or those of one subject."""
    triples = (each.triple for each in parse(body, RdfFormat.TURTLE) if subject in (None, str(each.subject)))
    return Counter({frozenset(zip("spo", map(_normal_term, triple), strict=True)) for triple in triples})


def difference(expected: Answer, given: Answer) -> str | None:
    sides = {"missing": expected - given, "extra": given - expected}
    described = (f"{rows.total()} {side}, as {dict(sorted(next(iter(rows))))}" for side, rows in sides.items() if rows)
    return "; ".join(described) or None


def _normal(value: dict[str, str]) -> str:
    if value["type"] == "uri":
        return f"<{value['value']}>"
    return _literal(value["value"], value.get("datatype", _XSD + "string"), value.get("xml:lang"))


def _normal_term(term: object) -> str:
    return _literal(term.value, term.datatype.value, term.language) if isinstance(term, Literal) else str(term)


def _literal(text: str, datatype: str, language: str | None) -> str:
    if datatype in _NUMBERS:
        return f"{Decimal(text).normalize():f}"
    return f'"{text}"@{language.lower()}' if language else f'"{text}"^^{datatype.removeprefix(_XSD)}'
