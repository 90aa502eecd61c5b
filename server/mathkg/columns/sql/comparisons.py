"""Truth, equality and order."""

from mathkg.columns.kinds import NUMBERS, Kind
from mathkg.columns.sparql.algebra import UntranslatableError
from mathkg.columns.sql.numbers import as_widest, numeric_kinds, pairs
from mathkg.columns.sql.terms import Term, case, coalesce, computed, same_term, understood
from mathkg.model.rdf.vocabulary import PREFIXES

LANG_STRING = PREFIXES["rdf"] + "langString"
_ORDERED_AS_TEXT = (Kind.STRING, Kind.YEAR, Kind.DATE, Kind.DATE_TIME)
_TYPED = frozenset(Kind) - {Kind.IRI, Kind.TAGGED}


def boolean(sql: str) -> Term:
    return computed({Kind.BOOLEAN: f"({sql})"})


def truth(term: Term) -> str:
    """The effective boolean value."""
    tests = [f"({term.of(kind)} <> 0)" for kind in numeric_kinds(term)]
    tests += [f"({term.of(Kind.STRING)} <> '')"] if Kind.STRING in term.kinds else []
    return coalesce([*tests, term.of(Kind.BOOLEAN)] if Kind.BOOLEAN in term.kinds or not tests else tests)


def equal(one: Term, other: Term) -> str:
    """A literal of an unknown datatype may have any value, so comparing it with another is an error."""
    if {Kind.IRI} in (one.kinds, other.kinds):
        return same_term(one, other)
    by_value = [f"({a} = {b})" for _, a, b in pairs(one, other)]
    unknown = [
        (f"{a.is_among([Kind.FOREIGN])} AND {b.is_among(_TYPED)}", "NULL")
        for a, b in ((one, other), (other, one))
        if Kind.FOREIGN in a.kinds
    ]
    if by_value and one.kinds.issubset(NUMBERS) and other.kinds.issubset(NUMBERS):
        return coalesce(by_value)
    same = same_term(one, other)
    return coalesce([*by_value, case([(same, "true"), *unknown], same) if unknown else same])


def compare(operator: str, one: Term, other: Term) -> str:
    """Terms that have no order are still not below themselves."""
    tests = [f"({a} {operator} {b})" for _, a, b in pairs(one, other)]
    shared = one.kinds & other.kinds
    tests += [f"({one.of(kind)} {operator} {other.of(kind)})" for kind in _ORDERED_AS_TEXT if kind in shared]
    if Kind.TAGGED in shared:
        tests.append(case([(f"{one.type} = {other.type}", f"{one.of(Kind.TAGGED)} {operator} {other.text}")]))
    if shared - {*NUMBERS, *_ORDERED_AS_TEXT, Kind.TAGGED}:
        tests.append(case([(same_term(one, other), str("=" in operator))]))
    return coalesce(tests or ["NULL::BOOLEAN"])


def datatype(term: Term) -> str:
    """Of a literal."""
    return case([(f"prefix({term.type}, '@')", f"'{LANG_STRING}'")] * (Kind.TAGGED in term.kinds), term.type)


def sort_keys(term: Term) -> list[str]:
    """What orders terms as ORDER BY does, if NULL comes first. Among numbers and other literals there is no order."""
    understood(term)
    literals, numbers = term.kinds - {Kind.IRI}, numeric_kinds(term)
    if numbers and literals.difference(numbers):
        raise UntranslatableError("the order of numbers among other literals")
    if numbers:
        keys = [as_widest(term, numbers[-1]), *([term.of(Kind.IRI)] if Kind.IRI in term.kinds else [])]
    elif len(literals) > 1 or not literals.isdisjoint((Kind.TAGGED, Kind.FOREIGN)):
        keys = [term.text, *(case([(f"{term.text} IS NOT NULL", each)]) for each in (datatype(term), term.type))]
    else:
        keys = [term.text]
    is_literal = case([(f"{term.witness} IS NOT NULL", term.is_among(literals))])
    return [is_literal, *keys] if literals and Kind.IRI in term.kinds else keys
