"""What is wrong with the data in a store."""

from collections.abc import Sequence

from mathkg.graph.sources import read_sources
from mathkg.model.entries import source_name
from mathkg.model.errors import NotFoundError, UsageError
from mathkg.services.check.finding import Check, Finding, Outcome, Severity
from mathkg.services.check.levels import level_checks
from mathkg.services.check.queries import query_checks
from mathkg.services.check.sources import Attribution
from mathkg.store.snapshot import Snapshot

__all__ = ["Finding", "Outcome", "Severity", "check"]


def all_checks() -> list[Check]:
    return [*query_checks(), *level_checks()]


def check(snapshot: Snapshot, only: Sequence[str] = (), source: str | None = None) -> list[Outcome]:
    """``only`` names checks, or the start of their names. ``source`` keeps the findings on that source's documents."""
    if source and (source := source_name(source)) not in (known := read_sources(snapshot)):
        raise NotFoundError(f"there is no source {source}; the sources are: {', '.join(known) or 'none'}")
    attribution, outcomes = Attribution(snapshot), []
    for each in _chosen(only):
        found = map(attribution.attributed, each.run(snapshot))
        findings = sorted(finding for finding in found if not source or source in finding.sources)
        summary = attribution.summary(findings, source) if each.summarised else []
        outcomes.append(Outcome(each.name, each.fault, each.severity, summary, findings))
    return outcomes


def _chosen(only: Sequence[str]) -> list[Check]:
    checks = all_checks()
    for name in only:
        if not any(each.name.startswith(name) for each in checks):
            raise UsageError(f"there is no check {name}; the checks are {', '.join(each.name for each in checks)}")
    return [each for each in checks if each.name.startswith(tuple(only) or "")]
