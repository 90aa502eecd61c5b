"""Rows for clients that know no RDF."""

import csv
import io
import math
from collections.abc import Iterable, Sequence
from contextlib import suppress

from pyoxigraph import Literal, NamedNode

from mathkg.model.cells import guarded
from mathkg.model.rdf.vocabulary import term
from mathkg.query.sparql.results import Row

_NUMBERS = {term(f"xsd:{name}"): int for name in ("integer", "int", "long", "nonNegativeInteger", "gYear")} | {
    term(f"xsd:{name}"): float for name in ("decimal", "double", "float")
}


def plain(value: object) -> str:
    return value.value if isinstance(value, NamedNode | Literal) else str(value)


def native(value: object) -> str | float | bool | None:
    """As JSON has it: numbers, years and truth values as such, and None for what is unbound."""
    if isinstance(value, Literal):
        if value.datatype == term("xsd:boolean"):
            return value.value in ("true", "1")
        with suppress(KeyError, ValueError, OverflowError):
            number: float = _NUMBERS[value.datatype](value.value)
            if math.isfinite(number):
                return number
    return None if value is None else plain(value)


def as_csv(columns: Sequence[str], rows: Iterable[Row]) -> str:
    """The byte order mark is what makes Excel read UTF-8."""
    output = io.StringIO()
    csv.writer(output).writerows([columns, *([_cell(row.get(name)) for name in columns] for row in rows)])
    return "\ufeff" + output.getvalue()


def _cell(value: object) -> str:
    if value is None:
        return ""
    return guarded(plain(value)) if isinstance(native(value), str) else plain(value)
