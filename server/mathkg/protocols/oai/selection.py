"""Which documents a page of a list holds. Numbers never change, so paging by them loses none and repeats none."""

from dataclasses import dataclass

from mathkg.protocols.oai.arguments import FILTER
from mathkg.protocols.oai.formats import format_named
from mathkg.protocols.oai.timeline import changed_between
from mathkg.protocols.oai.tokens import Position
from mathkg.search.kinds import DOCUMENTS, REMOVALS, Kind
from mathkg.search.languages.oai_filter import parse_filter
from mathkg.search.languages.settings import SearchLimits
from mathkg.search.text_index import index_of
from mathkg.search.tree import And, Between, Key, Node
from mathkg.store.snapshot import Snapshot


@dataclass(frozen=True)
class Page:
    numbers: list[int]
    list_size: int
    following: Position | None


def page_at(view: Snapshot, position: Position, size: int, limits: SearchLimits) -> Page:
    queries = _queries(view, position, limits)
    found = [index_of(view, kind).search(query, size, by="number") for kind, query in queries]
    numbers = sorted(number for hits in found for number in hits.numbers)[:size]
    remaining = sum(hits.total or 0 for hits in found)
    following = Position(position.arguments, numbers[-1], position.cursor + size) if remaining > size else None
    return Page(numbers, position.cursor + remaining, following)


def _queries(view: Snapshot, position: Position, limits: SearchLimits) -> list[tuple[Kind, Node]]:
    """Nothing is known of a removed document but its sets: it is in every format, and matches no filter."""
    arguments = position.arguments
    scope = format_named(arguments["metadataPrefix"]).scope
    common: tuple[Node, ...] = (
        Between("number", position.after + 1),
        changed_between(view, arguments.get("from"), arguments.get("until")),
        *([Key("set", arguments["set"])] if "set" in arguments else []),
    )
    if FILTER in arguments:
        return [(DOCUMENTS, And((*common, scope, parse_filter(arguments[FILTER], limits))))]
    return [(DOCUMENTS, And((*common, scope))), (REMOVALS, And(common))]
