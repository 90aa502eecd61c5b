"""Who runs a query: Oxigraph, which looks rows up one by one, or the columns, which read whole predicates."""

import re
from collections import OrderedDict
from enum import StrEnum
from functools import cached_property

from mathkg.columns.kinds import TYPES, Kind, key_of
from mathkg.columns.layout import Layout
from mathkg.columns.sparql.algebra import Select, UntranslatableError
from mathkg.columns.sparql.parser import parse_query
from mathkg.columns.sparql.sizes import Sizes

_LOOKUP, _START, _SCAN, _SCANNED_ROW = 8e-3, 3, 1.5, 1.5e-5
"""In milliseconds, as measured on 200,000 documents. Only their ratios matter."""
_CONSTANT = re.compile(r'<([^<>\s]*[^<>\s/#])>|"([^"\\\n]*)"')
_SHAPES_KEPT = 2000


class Evaluator(StrEnum):
    AUTO = "auto"
    OXIGRAPH = "oxigraph"
    COLUMNS = "columns"


class Chooser:
    """The chooser for one snapshot. It remembers what it left to Oxigraph, so a lookup is parsed only once."""

    def __init__(self, layout: Layout, base: str) -> None:
        self.layout, self._base = layout, base
        self._small: OrderedDict[int, None] = OrderedDict()

    def for_columns(self, sparql: str, evaluator: Evaluator) -> Select | None:
        """The query, if the columns should try it."""
        if (shape := hash(_CONSTANT.sub(self._unless_counted, sparql))) in self._small and evaluator is Evaluator.AUTO:
            return None
        try:
            query = parse_query(sparql, self._base)
            if evaluator is Evaluator.COLUMNS or self._is_large(query):
                return query
        except (UntranslatableError, RecursionError):
            pass
        self._small[shape] = None
        if len(self._small) > _SHAPES_KEPT:
            self._small.popitem(last=False)
        return None

    def _is_large(self, query: Select) -> bool:
        size = Sizes(self.layout.statistics).of(query)
        return _LOOKUP * size.lookups > _START + _SCAN * size.scans + _SCANNED_ROW * size.scanned

    def _unless_counted(self, found: re.Match[str]) -> str:
        """Queries that differ only in constants of which nothing is known have the same estimate."""
        key = key_of(found[1]) if found[1] else key_of(found[2], TYPES[Kind.STRING])
        return found[0] if found[1] in self.layout.statistics or str(key) in self._counted else "<>"

    @cached_property
    def _counted(self) -> set[str]:
        return {key for each in self.layout.statistics.values() for key in each.frequent}
