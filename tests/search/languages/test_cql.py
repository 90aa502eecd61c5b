from contextlib import suppress

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mathkg.search.languages.cql import parse_cql
from mathkg.search.languages.parsing import QuerySyntaxError
from mathkg.search.tree import And, Between, Not, Or, Words

YEARS = frozenset(range(6))
SET_OPERATIONS = {"and": frozenset.intersection, "OR": frozenset.union, "Not": frozenset.difference}


def parse(text):
    return parse_cql(text, lambda _: [])[0]


def years_of(node):
    match node:
        case Between(_, low, high):
            return {year for year in YEARS if (low is None or low <= year) and (high is None or year <= high)}
        case And(parts):
            return YEARS.intersection(*map(years_of, parts))
        case Or(parts):
            return frozenset().union(*map(years_of, parts))
        case Not(part):
            return YEARS - years_of(part)


def comparison(relation, bound):
    holds = {"=": int.__eq__, "<>": int.__ne__, "<": int.__lt__, "<=": int.__le__, ">": int.__gt__, ">=": int.__ge__}
    return f"published{relation}{bound}", frozenset(year for year in YEARS if holds[relation](year, bound))


def joined(left, operator, right):
    """The left side needs no parentheses."""
    return f"{left[0]} {operator} ({right[0]})", SET_OPERATIONS[operator](left[1], right[1])


QUERIES = st.recursive(
    st.builds(comparison, st.sampled_from(["=", "<>", "<", "<=", ">", ">="]), st.integers(0, 5)),
    lambda inner: st.builds(joined, inner, st.sampled_from(list(SET_OPERATIONS)), inner),
    max_leaves=12,
)
KEYWORDS = ("all", "any", "within", "and", "not", "prox", "sortBy", "exact", "sort.descending")
PIECES = (*KEYWORDS, "defName", "published", "id", "2002", "<>", *'()=/"\\*é')


@given(QUERIES)
def test_operators_bind_equally_from_the_left(query):
    assert years_of(parse(query[0])) == query[1]


@given(st.text(st.characters(codec="utf-8")))
def test_any_text_can_be_quoted(text):
    escaped = "".join("\\" + sign if sign in '"\\*' else sign for sign in text)
    assert parse(f'defName = "{escaped}"') == Words(text, ("title",), phrase=True)


@settings(max_examples=400)
@given(st.lists(st.sampled_from(PIECES), max_size=8).map(" ".join) | st.text())
def test_any_text_is_a_query_or_an_error_with_a_place(text):
    with suppress(QuerySyntaxError):
        assert isinstance(parse(text), And | Or | Words | Between)


@pytest.mark.parametrize("word", ["and", "any", "sortBy", "order", "nothing"])
def test_a_keyword_can_be_a_term(word):
    assert parse(f"defName = {word}").text == word


@pytest.mark.parametrize(
    ("marked", "cause"),
    [
        ("§colour = red", "not a field"),
        ("defName §> 3", "not a relation of defName"),
        ("defName §near ring", "expected a relation"),
        ("defName =/§fuzzy ring", "not a modifier"),
        ("defName any/§exact ring", "only ="),
        ("published > §soon", "takes a year"),
        ('published within §"2001"', "two years"),
        ('defName = §"ring', "not closed"),
        ("(ring or field§", "closing"),
        ("ring and§", "ends too early"),
        ("ring §prox field", "not a supported operator"),
        ("ring sortBy §all", "not a field to sort by"),
        ("ring sortBy id/§up", "not a direction"),
        ("a" + " or a and a" * 30 + " §or a", "--max-search-depth"),
    ],
)
def test_an_error_points_to_the_place(marked, cause):
    with pytest.raises(QuerySyntaxError, match=cause) as caught:
        parse(marked.replace("§", ""))
    assert caught.value.column == marked.index("§") + 1
