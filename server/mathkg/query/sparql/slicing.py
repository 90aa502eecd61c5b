"""Any stretch of a query's solutions, in an order that leaves no ties."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import dropwhile, pairwise, takewhile

from mathkg.model.errors import QueryError
from mathkg.model.rdf.sparql_tokens import Token, tokenize

_DEPTH = dict.fromkeys("{(", 1) | dict.fromkeys("})", -1)


@dataclass(frozen=True)
class Sliceable:
    ordered: str
    """The query up to the end of its ORDER BY."""
    is_table: bool
    offset: int
    limit: int | None
    """The query's own, which hold for all slices together."""

    @classmethod
    def of(cls, sparql: str) -> "Sliceable":
        nested = list(_with_depths(sparql))
        outer = [token for depth, token in nested if not depth]
        keywords = {token.keyword for token in outer}
        if not keywords & {"SELECT", "CONSTRUCT"}:
            raise QueryError("only SELECT and CONSTRUCT queries can be served")
        if "VALUES" in keywords:
            raise QueryError("a VALUES block at the end cannot be paged: move it into the braces of WHERE")
        own = {word: int(count.text) for word, count in pairwise(outer) if word.keyword in ("LIMIT", "OFFSET")}
        counts = {word.keyword: count for word, count in own.items()}
        head = sparql[: min((word.start for word in own), default=None)].rstrip()
        present = _sort_keys(nested)  # Given a key twice, Virtuoso shifts the columns of the rows against each other.
        keys = " ".join(key for key in dict.fromkeys(_projected(nested) or _variables(nested)) if key not in present)
        order = f"\n{'  ' if 'ORDER' in keywords else 'ORDER BY '}{keys}" if keys else ""
        return cls(head + order, "SELECT" in keywords, counts.get("OFFSET", 0), counts.get("LIMIT"))

    def whole(self) -> str:
        limit = "" if self.limit is None else f" LIMIT {self.limit}"
        return f"{self.ordered}\nOFFSET {self.offset}{limit}"

    def slice(self, start: int, length: int) -> str:
        length = length if self.limit is None else max(0, min(length, self.limit - start))
        return f"{self.ordered}\nOFFSET {self.offset + start} LIMIT {length}"


def _with_depths(sparql: str) -> Iterator[tuple[int, Token]]:
    depth = 0
    for token in tokenize(sparql):
        depth += _DEPTH.get(token.text, 0)
        yield depth, token


def _projected(nested: list[tuple[int, Token]]) -> list[str]:
    """Nothing for CONSTRUCT and SELECT *."""
    clause = takewhile(lambda each: each[1].text != "{", nested)
    return [
        token.text
        for (_, before), (depth, token) in pairwise(clause)
        if token.kind == "variable" and (not depth or before.keyword == "AS")
    ]


def _sort_keys(nested: list[tuple[int, Token]]) -> set[str]:
    """The variables that the outer ORDER BY sorts by as they are."""
    clause = list(dropwhile(lambda each: each[0] or each[1].keyword != "ORDER", nested))
    words = " ".join(token.text for _, token in clause)
    directed = re.findall(r"\b(?:ASC|DESC) \( (\S+) \)", words, re.I)
    return {*directed, *(token.text for depth, token in clause if not depth)}


def _variables(nested: list[tuple[int, Token]]) -> list[str]:
    return [token.text for _, token in nested if token.kind == "variable"]
