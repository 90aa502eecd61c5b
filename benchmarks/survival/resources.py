"""What the site holds while it is at rest, and whether that grows."""

from collections.abc import Iterator, Sequence

from benchmarks.survival.site import QUERY_WORKERS, WORKERS, Site
from mathkg.ingest.settings import StoreSettings

Held = dict[str, int]

CEILINGS = {
    "processes": 1 + WORKERS * (1 + QUERY_WORKERS),
    "temporary files": 1 + 2 * WORKERS,  # The folder of the metrics, and two files for each worker.
    "snapshots": StoreSettings().keep_snapshots,
}
_ALLOWED_RISES = {"memory (MB)": 60, "open files": 3 * QUERY_WORKERS + 8, "files of a snapshot": 300}
"""Allocators keep what a busy moment needed, query workers come and go, and index segments wait to be merged."""


def held_by(site: Site) -> Held:
    snapshots = sorted((site.store / "snapshots").iterdir())
    of_kept = [file for file in site.witness.open_files() if file.path.startswith(tuple(map(str, snapshots)))]
    return {
        "memory (MB)": site.witness.memory_info().rss // 1_000_000,
        "open files": site.witness.num_fds() - len(of_kept),
        "files of a snapshot": len(list(snapshots[-1].rglob("*"))),
        "processes": site.processes(),
        "temporary files": len([*site.temporary.rglob("*"), *site.store.glob("draft/**/*")]),
        "snapshots": len(snapshots),
    }


def excesses(held: Held) -> list[str]:
    return [f"{held[name]} {name}, and {most} would do" for name, most in CEILINGS.items() if held[name] > most]


def growth(rests: Sequence[Held]) -> Iterator[str]:
    """The first round warms up, so the second is the measure of the last."""
    for held in rests:
        yield from excesses(held)
    for name, allowed in _ALLOWED_RISES.items():
        if rests[-1][name] > rests[1][name] + allowed:
            yield f"{name} grew from {rests[1][name]} to {rests[-1][name]}"
