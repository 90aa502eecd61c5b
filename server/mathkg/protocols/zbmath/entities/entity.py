"""One kind of thing that the zbMATH REST API serves. The index picks the resources and the graph gives the content."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from mathkg.search.kinds import Kind
from mathkg.search.languages.search_string import SearchField
from mathkg.search.tree import Node
from mathkg.store.snapshot import Snapshot

Json = dict[str, Any]


@dataclass(frozen=True)
class Entity:
    """One kind of thing that the zbMATH REST API serves, such as documents or authors."""

    name: str
    kind: Kind
    fields: Sequence[SearchField]
    scope: Node
    """Restricts every search."""
    order: str
    """The index field that orders ``_all``, and the hits of a search that has no words to rank by."""
    find: Callable[[Snapshot, str], str | None]
    """The IRI for an id."""
    answers: Callable[[Snapshot, Sequence[str]], list[Json]]
    """The objects for IRIs, in their order, in a handful of queries."""
