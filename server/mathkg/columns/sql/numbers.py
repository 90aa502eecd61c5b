"""Arithmetic, with SPARQL's promotion of types. Where a number overflows, DuckDB fails and Oxigraph takes over."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import product

from mathkg.columns.kinds import NUMBERS, Kind
from mathkg.columns.sparql.algebra import UntranslatableError
from mathkg.columns.sql.terms import GIVE_UP, ONE, Term, case, coalesce, computed, text_of, understood

INTEGER, DECIMAL, DOUBLE = NUMBERS
_HALF = f"{5 * 10**17}::HUGEINT"
_ROOT = f"{10**9}::HUGEINT"


def numeric_kinds(term: Term) -> list[Kind]:
    understood(term)
    return [kind for kind in NUMBERS if kind in term.kinds]


def promoted(value: str, kind: Kind, to: Kind) -> str:
    if kind is to:
        return value
    if kind is INTEGER:
        return f"({value}::HUGEINT * {ONE})" if to is DECIMAL else f"CAST({value} AS DOUBLE)"
    text = text_of(DECIMAL, value)  # With more digits, the last one of the double depends on the way that it is made.
    return f"CASE WHEN length({text}) > 16 THEN {GIVE_UP} ELSE CAST({text} AS DOUBLE) END"


def as_widest(term: Term, widest: Kind) -> str:
    """Its number in that type, or NULL where it is none or is of a wider one."""
    kinds = [kind for kind in numeric_kinds(term) if NUMBERS.index(kind) <= NUMBERS.index(widest)]
    return coalesce([promoted(term.of(kind), kind, widest) for kind in kinds] or [term.of(widest)])


def pairs(one: Term, other: Term) -> Iterator[tuple[Kind, str, str]]:
    """For each way in which both can be numbers, their common type and their values in it."""
    for left, right in product(numeric_kinds(one), numeric_kinds(other)):
        kind = max(left, right, key=NUMBERS.index)
        yield kind, promoted(one.of(left), left, kind), promoted(other.of(right), right, kind)


def arithmetic(operator: str, one: Term, other: Term) -> Term:
    if operator == "-" and one.kinds & other.kinds & {Kind.DATE, Kind.DATE_TIME}:
        raise UntranslatableError("the time between two dates")
    results: dict[Kind, list[str]] = defaultdict(list)
    for kind, a, b in pairs(one, other):
        if kind is DOUBLE:
            results[kind].append(_finite(f"({a} {operator} {b})"))
        elif operator == "/" and kind is INTEGER:
            results[DECIMAL].append(f"({promoted(a, kind, DECIMAL)} // NULLIF({b}, 0))")
        elif operator in "+-" or kind is INTEGER:
            results[kind].append(f"({a} {operator} {b})")
        else:
            results[kind].append(_product(a, b) if operator == "*" else _quotient(a, b))
    return computed({kind: coalesce(values) for kind, values in results.items()})


def _product(a: str, b: str) -> str:
    """Oxigraph has its own way with more than 18 decimal places."""
    exact = [
        (f"{a} IS NULL OR {b} IS NULL", "NULL"),
        (f"{b} % {ONE} = 0", f"{a} * ({b} // {ONE})"),
        (f"{a} % {ONE} = 0", f"({a} // {ONE}) * {b}"),
        (f"{a} % {_ROOT} = 0 AND {b} % {_ROOT} = 0", f"({a} // {_ROOT}) * ({b} // {_ROOT})"),
    ]
    return case(exact, GIVE_UP)


def _quotient(a: str, b: str) -> str:
    exact = [
        (f"{a} IS NULL OR {b} IS NULL OR {b} = 0", "NULL"),
        (f"{b} % {ONE} = 0", f"{a} // ({b} // {ONE})"),
        (f"{a} <> 0 AND {b} % {_ROOT} = 0", f"({a} * {_ROOT}) // ({b} // {_ROOT})"),
    ]
    return case(exact, GIVE_UP)


def _finite(value: str) -> str:
    return f"CASE WHEN NOT isfinite({value}) THEN {GIVE_UP} ELSE {value} END"


def _each(of_integer: str, of_decimal: str, of_double: str) -> Callable[[Term], Term]:
    """A function that keeps the type, from its SQL for each. ``{0}`` is the value."""
    forms = dict(zip(NUMBERS, (of_integer, of_decimal, of_double), strict=True))
    return lambda term: computed({kind: forms[kind].format(term.of(kind)) for kind in numeric_kinds(term)})


def _floor(value: str) -> str:
    return f"({value} - ({value} % {ONE} + {ONE}) % {ONE})"


FUNCTIONS = {
    "unary +": _each("{0}", "{0}", "{0}"),
    "unary -": _each("(- {0})", "(- {0})", "(- {0})"),
    "ABS": _each("abs({0})", "abs({0})", "abs({0})"),
    "FLOOR": _each("{0}", _floor("{0}"), "floor({0})"),
    "CEIL": _each("{0}", f"(- {_floor('(- {0})')})", "ceil({0})"),
    "ROUND": _each(
        "{0}",
        _floor(f"({{0}} + {_HALF})"),
        f"CASE WHEN {{0}} < 0 AND {{0}} % 1 = -0.5 THEN {GIVE_UP} ELSE round({{0}}) END",
    ),
}
