"""CQL as EuDML has it: ``defName any "ring field" and published > 2002 sortBy published/sort.descending``."""

from collections.abc import Collection
from dataclasses import dataclass
from itertools import groupby
from typing import cast

from lark import Token, Tree

from mathkg.model.settings import setting_names
from mathkg.search.languages.cql_clauses import RELATIONS, SORTED_BY, Identified, clause
from mathkg.search.languages.fields import all_of
from mathkg.search.languages.parsing import Grammar, QuerySyntaxError, Syntax, pointing_at
from mathkg.search.languages.settings import DEFAULT_LIMITS, SearchLimits
from mathkg.search.sorting import SortKey
from mathkg.search.tree import And, Node, Not, Or

_GRAMMAR = Grammar(r"""
    start: chain (_SORTBY key+)?
    chain: operand (BOOLEAN operand)*
    ?operand: "(" chain ")" | clause | bare
    clause: WORD relation (WORD | STRING)
    bare: (WORD | STRING)+
    relation: (SYMBOL | NAMED) ("/" WORD)*
    key: WORD ("/" WORD)*

    BOOLEAN.2: /(?:and|or|not|prox)ENDS/i
    _SORTBY.2: /sortbyENDS/i
    NAMED.2: /(?:any|all|within|adj|exact)ENDS/i
    SYMBOL: /==|<>|[<>]=?|=/
    STRING: /"(?:[^"\\]|\\.)*"/s
    WORD: /[^\s()=<>"\/]+/
    %ignore /\s+/
""".replace("ENDS", r'(?![^\s()=<>"\/])'))  # fmt: skip

_SYNONYMS = {"==": "=", "adj": "="}
_DESCENDING = {"sort.ascending": False, "sort.descending": True}


def parse_cql(text: str, identified: Identified, limits: SearchLimits = DEFAULT_LIMITS) -> tuple[Node, list[SortKey]]:
    """The query, and what to sort by. A field that is given again cannot change the order, and is left out."""
    reading = _Reading(text, identified, limits)
    chain, *written = _GRAMMAR.parse(text, limits).children
    query, keys = reading.node(chain), dict[str, SortKey]()
    for key in map(reading.sort_key, written):
        keys.setdefault(key.field, key)
    return query, list(keys.values())


@dataclass(frozen=True)
class _Reading:
    text: str
    identified: Identified
    limits: SearchLimits

    def node(self, part: Syntax) -> Node:
        assert isinstance(part, Tree)
        if part.data == "chain":
            return self._chain(part.children)
        if part.data == "bare":
            return self._bare(_tokens(part))
        name, relation, term = _tokens(part)
        field = self._one_of(name, RELATIONS, "a field")
        return self._clause(field, self._relation(field, *_tokens(relation)), term)

    def sort_key(self, part: Syntax) -> SortKey:
        name, *modifiers = _tokens(part)
        field, descending = SORTED_BY[self._one_of(name, SORTED_BY, "a field to sort by")], False
        for modifier in modifiers:  # EuDML's own example has "/-sort.descending".
            unsigned = modifier.update(value=modifier.removeprefix("-"))
            descending = _DESCENDING[self._one_of(unsigned, _DESCENDING, "a direction")]
        return SortKey(field, descending)

    def _chain(self, parts: list[Syntax]) -> Node:
        """All operators bind equally, from the left, so each change between ``or`` and the others nests deeper."""
        node, steps = self.node(parts[0]), zip(cast(list[Token], parts[1::2]), parts[2::2], strict=True)
        for is_or, group in groupby(steps, lambda step: step[0].lower() == "or"):
            run = list(group)
            node = (Or if is_or else And)((node, *(self._operand(*step) for step in run)))
            if _depth(node) > (most := self.limits.max_search_depth):
                cause = f"a query is nested at most {most} deep; raise {setting_names('max_search_depth')}"
                raise self._error(run[0][0], cause)
        return node

    def _operand(self, operator: Token, part: Syntax) -> Node:
        is_negated = self._one_of(operator, ("and", "or", "not"), "a supported operator") == "not"
        return Not(self.node(part)) if is_negated else self.node(part)

    def _bare(self, terms: list[Token]) -> Node:
        """CQL allows only one, but people type several into a search box."""
        if len(terms) > 1 and terms[0].lower() in {field.lower() for field in RELATIONS} - {"all", "language"}:
            raise self._error(terms[1], f"expected a relation after {terms[0]}, such as =, any or all")
        return all_of(self._clause("all", "=", term) for term in terms)

    def _relation(self, field: str, written: Token, *modifiers: Token) -> str:
        name = _SYNONYMS.get(written.lower(), written.lower())
        for modifier in modifiers:
            if name != "=":
                raise self._error(modifier, "only = takes a modifier, and only one")
            name = self._one_of(modifier, ("exact", "id"), "a modifier")
        return self._one_of(written.update(value=name), RELATIONS[field], f"a relation of {field}")

    def _clause(self, field: str, relation: str, term: Token) -> Node:
        with pointing_at(self.text, term):
            return clause(field, relation, term[1:-1] if term.type == "STRING" else str(term), self.identified)

    def _one_of(self, token: Token, names: Collection[str], what: str) -> str:
        if found := next((name for name in names if name.lower() == token.lower()), None):
            return found
        raise self._error(token, f"{token[:40]!r} is not {what}; use one of: {', '.join(names)}")

    def _error(self, token: Token, cause: str) -> QuerySyntaxError:
        return QuerySyntaxError(self.text, token.start_pos or 0, cause)


def _tokens(part: Syntax) -> list[Token]:
    assert isinstance(part, Tree)
    return cast(list[Token], part.children)


def _depth(node: Node) -> int:
    if isinstance(node, Not):
        return 1 + _depth(node.part)
    return 1 + max(map(_depth, node.parts), default=0) if isinstance(node, And | Or) else 0
