"""Between times and revisions. Times never fall as revisions rise, but a rollback leaves gaps among the revisions."""

from collections.abc import Callable

from mathkg.graph.ledger import times_of
from mathkg.search.tree import Between
from mathkg.store.snapshot import Snapshot

_PROBES = 64


def earliest_time(view: Snapshot) -> str:
    first = _first_revision(view, lambda _: True)
    return times_of(view, [first])[first]


def changed_between(view: Snapshot, start: str | None, end: str | None) -> Between:
    """Both bounds are included, and a day is the whole day."""
    low = _first_revision(view, lambda time: time >= start) if start else None
    high = _first_revision(view, lambda time: time[: len(end)] > end) - 1 if end else None
    return Between("revision", low, high)


def _first_revision(view: Snapshot, is_late: Callable[[str], bool]) -> int:
    """The next one to come if none is late. Each query looks at many, so three search a quarter of a million."""
    early, late = 0, view.manifest.revision + 1
    step = late
    while step > 1:
        step = -(-step // _PROBES)
        for revision, time in times_of(view, range(early + step, late, step)).items():
            early, late = (early, min(late, revision)) if is_late(time) else (max(early, revision), late)
    return late
