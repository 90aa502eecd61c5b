"""Aggregates. In Oxigraph, one unbound or unfit value leaves any but COUNT and SAMPLE unbound."""

from dataclasses import replace

from mathkg.columns.kinds import NUMBERS, TYPES, Kind
from mathkg.columns.sparql.algebra import Aggregate, UntranslatableError
from mathkg.columns.sql import strings
from mathkg.columns.sql.comparisons import sort_keys
from mathkg.columns.sql.numbers import arithmetic, as_widest, numeric_kinds
from mathkg.columns.sql.statement import Statement
from mathkg.columns.sql.terms import GIVE_UP, UNBOUND, Term, case, chosen, computed, sql_type

_COUNT = replace(computed({Kind.INTEGER: "count(*)"}), may_be_null=False)
_ZERO = computed({Kind.INTEGER: "0::BIGINT"})


def count_rows(distinct_in: list[str] | None) -> Term:
    return _counted(f"count(DISTINCT row(1, {', '.join(distinct_in or ['1'])}))") if distinct_in is not None else _COUNT


def aggregated(statement: Statement, aggregate: Aggregate, term: Term, *, may_be_empty: bool) -> Term:
    """Of a term of the rows of a group. Only the one group of a query without GROUP BY ``may_be_empty``."""
    distinct = "DISTINCT " if aggregate.is_distinct else ""
    # What COUNT and SAMPLE make of an error depends on the expression.
    is_clear = "true" if isinstance(aggregate.argument, str) else case([(_all_have(term.witness), "true")], GIVE_UP)
    if aggregate.name == "COUNT":
        identity = term.identity[0] if len(term.identity) == 1 else f"{term.type} || ' ' || {term.text}"
        return _counted(case([(is_clear, f"count({distinct}{identity})")])) if distinct or term.may_be_null else _COUNT
    if aggregate.name == "SAMPLE":
        return _extreme("min", term, [term.text], is_clear)
    if aggregate.name in ("MIN", "MAX"):
        return _extreme(aggregate.name.lower(), term, sort_keys(term), _all_have(term.witness))
    if aggregate.name == "GROUP_CONCAT":
        return _concatenation(term, distinct, statement.bind(aggregate.separator))
    total = _sum(term, distinct)
    if aggregate.name == "AVG":
        total = arithmetic("/", total, _counted(f"count({distinct}{term.witness})"))
    return chosen([("count(*) = 0", _ZERO), ("true", total)]) if may_be_empty else total


def _counted(sql: str) -> Term:
    return replace(computed({Kind.INTEGER: sql}), may_be_null=False)


def _all_have(value: str) -> str:
    return f"count({value}) = count(*)"


def _extreme(function: str, term: Term, keys: list[str], condition: str) -> Term:
    if not term.kinds:
        return UNBOUND
    if len(term.kinds) == 1 and (only := next(iter(term.kinds))) in TYPES:
        return computed({only: case([(condition, f"{function}({term.of(only)})")])})
    # In a struct NULL comes last, but no key is NULL for one term of a rank and not for another.
    fields = [
        *(f"k{place} := {key}" for place, key in enumerate(keys)),
        f"t := {term.text}, y := {term.type}, n := {term.kind}",
    ]
    best = f"({function}(struct_pack({', '.join(fields)})) FILTER ({term.witness} IS NOT NULL))"
    return Term(term.kinds, case([(condition, f"{best}.t")]), f"{best}.y", f"{best}.n")


def _sum(term: Term, distinct: str) -> Term:
    """It has the widest type that the group has."""
    if len(kinds := numeric_kinds(term)) > 1 and distinct:
        raise UntranslatableError("a sum of distinct numbers of several types")
    values = {}
    for kind in kinds:
        total = f"CAST(sum({distinct}{as_widest(term, kind)}) AS {sql_type(kind)})"
        is_widest = f"{_all_have(as_widest(term, kind))}" + (
            f" AND count({term.of(kind)}) > 0" * (kind is not kinds[0])
        )
        values[kind] = case([(is_widest, total)])
    return computed({kind: values[kind] for kind in NUMBERS if kind in values})


def _concatenation(term: Term, distinct: str, separator: str) -> Term:
    """The order is left open by SPARQL. Here it is that of the texts."""
    text, is_tagged = strings.text(term), Kind.TAGGED in term.kinds
    if distinct and is_tagged:
        raise UntranslatableError("a concatenation of distinct tagged strings")
    joined = f"COALESCE(array_to_string(list_sort(list({distinct}{text})), {separator}), '')"
    whole = case([(_all_have(text), joined)])
    shared_type = case([(f"min({term.type}) = max({term.type})", f"min({term.type})")], f"'{TYPES[Kind.STRING]}'")
    return strings.string(whole, shared_type) if is_tagged else strings.string(whole)
