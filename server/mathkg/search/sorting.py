"""Documents in the order of several fields. Tantivy itself sorts by only one."""

from collections.abc import Sequence
from typing import Any, NamedTuple, cast

from tantivy import DocAddress, Query

from mathkg.model.eudml import STAND_IN_BASE
from mathkg.search.compile import compiled
from mathkg.search.index import KindIndex
from mathkg.search.tree import Node


class SortKey(NamedTuple):
    field: str
    descending: bool = False


def sorted_numbers(index: KindIndex, query: Node, keys: Sequence[SortKey]) -> list[int]:
    """All that match. Those that lack a key come last in either direction, and the number breaks ties."""
    matching, total = compiled(query, index.kind), index.count(query)
    numbers = sorted(_column(index, matching, "number", total))
    for field, descending in reversed(keys):
        values = _column(index, matching, field, total)
        if field == "eudml_number":
            values = {number: values.get(number, STAND_IN_BASE + number) for number in numbers}
        having = sorted(filter(values.__contains__, numbers), key=values.__getitem__, reverse=descending)
        numbers = having + [number for number in numbers if number not in values]
    return numbers


def _column(index: KindIndex, matching: Query, field: str, total: int) -> dict[int, Any]:
    """By document number. Sorting by a field is the only way to read a column of text."""
    hits: list[tuple[Any, DocAddress]] = index.searcher.search(matching, max(total, 1), False, field).hits
    numbers = cast(list[int], index.searcher.fast_field_values("number", [address for _, address in hits]))
    return {number: value for number, (value, _) in zip(numbers, hits, strict=True) if value is not None}
