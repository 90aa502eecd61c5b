"""What is wrong with the data in a store."""

from collections.abc import Sequence

from mathkg.graph.snapshot import Snapshot
from mathkg.library.check.finding import Check, Finding, Outcome
from mathkg.library.check.queries import query_checks
from mathkg.model.errors import UsageError

__all__ = ["Finding", "Outcome", "check"]


def all_checks() -> list[Check]:
    return [*query_checks()]


def check(snapshot: Snapshot, only: Sequence[str] = ()) -> list[Outcome]:
    """``only`` names checks, or the start of their names."""
    checks = all_checks()
    for name in only:
        if not any(each.name.startswith(name) for each in checks):
            raise UsageError(f"there is no check {name}; the checks are {', '.join(each.name for each in checks)}")
    chosen = (each for each in checks if each.name.startswith(tuple(only) or ""))
    return [Outcome(each.name, each.fault, each.is_error, sorted(each.run(snapshot))) for each in chosen]
