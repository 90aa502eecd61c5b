"""Recent results, within a budget of bytes."""

import re
import sys
from collections import OrderedDict
from threading import Lock
from typing import NamedTuple

from mathkg.query.sparql.job import Query

# Not by tokens, which the parser does not follow: a false alarm only costs time. An escape could spell any keyword.
_VOLATILE = re.compile(r"(?:NOW|RAND|UUID|BNODE)\s*[(#]|SERVICE|\\u(?:0000)?00[0-7]", re.I)
_SIGNS = ("NOW", "RAND", "UUID", "BNODE", "SERVICE", "\\U")
"""Many times quicker to rule out than the pattern."""
_ENTRY_BYTES = 500


class Result(NamedTuple):
    content: bytes
    media_type: str
    evaluator: str = ""


def is_repeatable(query: Query) -> bool:
    """Whether one snapshot always gives it the same answer."""
    text = query.text.upper()
    return not (any(sign in text for sign in _SIGNS) and _VOLATILE.search(query.text))


class ResultCache:
    """Holds the results of one snapshot, named by its token. The least recently used go first."""

    def __init__(self, budget: int) -> None:
        self._budget, self._used, self._token = budget, 0, ""
        self._results: OrderedDict[Query, Result] = OrderedDict()
        self._lock = Lock()

    def get(self, token: str, query: Query) -> Result | None:
        with self._lock:
            if token != self._token:
                self._token, self._used, self._results = token, 0, OrderedDict()
            if result := self._results.get(query):
                self._results.move_to_end(query)
            return result

    def put(self, token: str, query: Query, result: Result) -> None:
        with self._lock:
            if token != self._token or query in self._results or (size := _size(query, result)) > self._budget:
                return
            self._results[query] = result
            self._used += size
            while self._used > self._budget:
                self._used -= _size(*self._results.popitem(last=False))


def _size(query: Query, result: Result) -> int:
    graphs = (graph for kind in query.dataset or () for graph in kind)
    return _ENTRY_BYTES + len(result.content) + sum(map(sys.getsizeof, (query.text, *graphs)))
