"""Casts between datatypes, and the parts of a date."""

from collections.abc import Callable

from mathkg.columns.kinds import FORMS, NUMBERS, XSD, Kind
from mathkg.columns.sparql.algebra import UntranslatableError
from mathkg.columns.sql.numbers import promoted
from mathkg.columns.sql.terms import GIVE_UP, ONE, Term, case, coalesce, computed, understood, value_of

_DATES = (Kind.YEAR, Kind.DATE, Kind.DATE_TIME)
_FRACTION = r"[+-]?(?:[0-9]{1,15}(?:\.[0-9]{0,15})?|\.[0-9]{1,15})"
_SPELLINGS = {
    Kind.INTEGER: ("[+-]?[0-9]{1,18}", "[+-]?[0-9]+"),
    Kind.DECIMAL: (_FRACTION, "[+-]?[0-9.]+"),
    Kind.DOUBLE: (f"{_FRACTION}(?:[eE][+-]?[0-9]{{1,2}})?", "(?i)[+-]?(?:[0-9.e+-]+|inf|infinity|nan)"),
    Kind.BOOLEAN: ("true|false|1|0", "true"),
    **{kind: (FORMS[kind], "-?[0-9]{4}.*") for kind in _DATES},
}
"""The strings that both read alike as each kind, and more than all that Oxigraph may read as one."""


def _left_to_oxigraph(value: str) -> str:
    raise UntranslatableError("this cast")


_FROM_VALUES: dict[Kind, dict[Kind, Callable[[str], str]]] = {
    Kind.INTEGER: {
        Kind.DECIMAL: lambda value: f"CAST({value} // {ONE} AS BIGINT)",
        Kind.DOUBLE: lambda value: case([(f"abs({value}) > 1e15", GIVE_UP)], f"CAST(trunc({value}) AS BIGINT)"),
        Kind.BOOLEAN: lambda value: f"CAST({value} AS BIGINT)",
    },
    Kind.DECIMAL: {
        Kind.INTEGER: lambda value: promoted(value, Kind.INTEGER, Kind.DECIMAL),
        Kind.DOUBLE: _left_to_oxigraph,
        Kind.BOOLEAN: lambda value: f"(CAST({value} AS HUGEINT) * {ONE})",
    },
    Kind.DOUBLE: {
        Kind.INTEGER: lambda value: promoted(value, Kind.INTEGER, Kind.DOUBLE),
        Kind.DECIMAL: lambda value: promoted(value, Kind.DECIMAL, Kind.DOUBLE),
        Kind.BOOLEAN: lambda value: f"CAST({value} AS DOUBLE)",
    },
    Kind.BOOLEAN: dict.fromkeys(NUMBERS, lambda value: f"({value} <> 0)"),
    Kind.YEAR: {Kind.DATE: lambda value: f"left({value}, 4)", Kind.DATE_TIME: _left_to_oxigraph},
    Kind.DATE: {Kind.DATE_TIME: _left_to_oxigraph},
    Kind.DATE_TIME: {Kind.DATE: _left_to_oxigraph},
}


def _cast(to: Kind) -> Callable[[Term], Term]:
    def cast(term: Term) -> Term:
        understood(term)
        ways = {to: lambda value: value, Kind.STRING: lambda text: _parsed(to, text), **_FROM_VALUES[to]}
        values = [way(term.of(kind)) for kind, way in ways.items() if kind in term.kinds]
        return computed({to: coalesce(values)} if values else {})

    return cast


def _parsed(kind: Kind, text: str) -> str:
    sure, possible = (f"regexp_full_match({text}, '{each}')" for each in _SPELLINGS[kind])
    return case([(sure, value_of(kind, text)), (possible, GIVE_UP)])


def _part(start: int, length: int, *kinds: Kind) -> Callable[[Term], Term]:
    def part(term: Term) -> Term:
        understood(term)
        return computed({Kind.INTEGER: f"TRY_CAST(substring({term.among(kinds)}, {start}, {length}) AS BIGINT)"})

    return part


FUNCTIONS: dict[str, Callable[[Term], Term]] = {
    **{XSD + kind: _cast(kind) for kind in _SPELLINGS},
    f"{XSD}string": lambda term: computed({Kind.STRING: term.text}),
    "YEAR": _part(1, 4, *_DATES),
    "MONTH": _part(6, 2, Kind.DATE, Kind.DATE_TIME),
    "DAY": _part(9, 2, Kind.DATE, Kind.DATE_TIME),
    "HOURS": _part(12, 2, Kind.DATE_TIME),
    "MINUTES": _part(15, 2, Kind.DATE_TIME),
    "SECONDS": lambda term: _cast(Kind.DECIMAL)(_part(18, 2, Kind.DATE_TIME)(term)),
}
