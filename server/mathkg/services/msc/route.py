"""The way of a code from one MSC version to another, through the versions between them."""

from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

from mathkg.graph.mapping.changes import read_changes, stored_versions
from mathkg.model.errors import NotFoundError, UsageError
from mathkg.model.msc.changes import Change, Kind
from mathkg.store.snapshot import GraphView


@dataclass(frozen=True)
class Outcome:
    codes: tuple[str, ...]
    changes: tuple[Change, ...]
    """What happened on the way. Without any, the class is an exact match."""


class Route:
    def __init__(self, view: GraphView, start: str, end: str) -> None:
        versions = stored_versions(view)
        if missing := [version for version in (start, end) if version not in versions]:
            has = ", ".join(versions) or "none"
            raise NotFoundError(f"the store has no MSC version {missing[0]:.20}; it has: {has}")
        if start == end:
            raise UsageError(f"from and to are both {start}: name two different versions")
        passed = sorted((each for each in versions if min(start, end) <= each <= max(start, end)), reverse=end < start)
        self.steps = [_changes(view, old, new) for old, new in pairwise(passed)]
        self._by_code = list(map(_by_old_code, self.steps))

    def follow(self, code: str) -> Outcome:
        codes, met = {code}, list[Change]()
        for step in self._by_code:
            changes = [change for each in sorted(codes) for change in step.get(each, ())]
            codes -= step.keys()
            codes.update(each for change in changes if change.kind is not Kind.REUSED for each in change.new)
            met += changes
        return Outcome(tuple(sorted(codes)), tuple(dict.fromkeys(met)))


def _changes(view: GraphView, start: str, end: str) -> list[Change]:
    changes = read_changes(view, view.iris.graph("mappings", *sorted((start, end))))
    return changes if start < end else [change.backwards() for change in changes]


def _by_old_code(changes: list[Change]) -> dict[str, list[Change]]:
    found = defaultdict(list)
    for change in changes:
        for code in change.old:
            found[code].append(change)
    return dict(found)
