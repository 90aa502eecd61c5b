"""The table of changes between any two MSC versions in the store."""

from collections.abc import Iterator

from mathkg.graph.mapping.scheme import read_scheme
from mathkg.ingest.msc.similarity import Scheme, label_of
from mathkg.model.folding import words
from mathkg.model.msc.changes import Change, Kind, changes_from_pairs
from mathkg.model.msc.classes import code_order
from mathkg.services.msc.route import Route
from mathkg.store.snapshot import GraphView
from mathkg.writers.msc import changes as table


def changes_between(view: GraphView, old: str, new: str) -> list[Change]:
    """In the order of the codes. ``old`` may be the later version."""
    route, before, after = Route(view, old, new), read_scheme(view, old), read_scheme(view, new)
    changes = route.steps[0] if len(route.steps) == 1 else list(_net_changes(route, before, after))
    touched = {code for change in changes for code in change.old}
    reworded = [
        Change(Kind.REWORDED, (code,), (code,))
        for code in (before.keys() & after.keys()) - touched
        if words(label_of(before[code])) != words(label_of(after[code]))
    ]
    return sorted(changes + reworded, key=lambda change: (code_order((change.old or change.new)[0]), change))


def export_changes(view: GraphView, old: str, new: str) -> bytes:
    return table.write(old, new, changes_between(view, old, new))


def _net_changes(route: Route, before: Scheme, after: Scheme) -> Iterator[Change]:
    """What several steps come to."""
    outcomes = {code: route.follow(code) for code in before}
    pairs = [(code, target) for code, outcome in outcomes.items() for target in outcome.codes]
    for change in changes_from_pairs(pairs):
        if change.kind is not Kind.UNCHANGED:
            yield change
        elif met := outcomes[change.old[0]].changes:
            yield Change(Kind.REWORDED, change.old, change.new, met[-1].remark)
    lost = {code for code, outcome in outcomes.items() if not outcome.codes}
    fresh = after.keys() - {target for _, target in pairs}
    yield from (Change(Kind.REUSED, (code,), (code,)) for code in lost & fresh)
    yield from (Change(Kind.DELETED, (code,), (), outcomes[code].changes[-1].remark) for code in lost - fresh)
    yield from (Change(Kind.ADDED, (), (code,)) for code in fresh - lost)
