"""The checks behind ``mathkg check``, which find what is wrong with the data in a store."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial

from mathkg.graph.sources import read_sources
from mathkg.model.assets import QUERIES
from mathkg.model.entries import source_among
from mathkg.model.errors import NotFoundError, UsageError
from mathkg.model.rdf.vocabulary import compact
from mathkg.model.source_record import source_of
from mathkg.services.check.disagreements import SOURCES_DISAGREE
from mathkg.services.check.finding import Check, Finding, Outcome, Severity, SourceSummary
from mathkg.services.check.impossible import IMPOSSIBLE_PAGES, IMPOSSIBLE_YEAR
from mathkg.services.check.ledger import LEDGER, QUICK_LEDGER
from mathkg.services.check.levels import level_checks
from mathkg.store.query_file import shipped_query
from mathkg.store.snapshot import GraphView, Snapshot

__all__ = ["Finding", "Outcome", "Severity", "check"]


class Attribution:
    """The sources that findings count for: those of the records to blame, or else each source of the document."""

    def __init__(self, view: GraphView) -> None:
        self._sources: dict[str, tuple[str, ...]] = {}
        self._sizes: Counter[str] = Counter()
        for document, name in view.select("quality/document-sources"):
            self._sources[document.value] = tuple(sorted((*self._sources.get(document.value, ()), name.value)))
            self._sizes[name.value] += 1

    def attributed(self, finding: Finding) -> Finding:
        blamed = tuple(sorted(set(map(source_of, finding.record_ids)))) if finding.record_ids else ()
        sources = blamed or self._sources.get(finding.subject, ())
        return Finding(finding.subject, finding.detail, sources, finding.record_ids, finding.evidence)

    def summary(self, findings: Iterable[Finding], only: str | None) -> list[SourceSummary]:
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for finding in findings:
            for source in finding.sources:
                counts[source][finding.detail] += 1
        names = sorted(name for name in counts if only in (None, name))
        return [SourceSummary(name, self._sizes[name], dict(counts[name].most_common())) for name in names]


def all_checks() -> list[Check]:
    return [LEDGER, IMPOSSIBLE_YEAR, IMPOSSIBLE_PAGES, SOURCES_DISAGREE, *query_checks(), *level_checks()]


def check(snapshot: Snapshot, only: Sequence[str] = (), source: str | None = None) -> list[Outcome]:
    """``only`` names checks, or the start of their names. ``source`` keeps the findings on that source's documents."""
    if source and (source := source_among(known := read_sources(snapshot), source)) not in known:
        raise NotFoundError(f"there is no source {source}; the sources are: {', '.join(known) or 'none'}")
    attribution, outcomes = Attribution(snapshot), []
    for each in _chosen(only):
        found = map(attribution.attributed, each.run(snapshot))
        findings = sorted(finding for finding in found if not source or source in finding.sources)
        summary = attribution.summary(findings, source) if each.summarised else []
        outcomes.append(Outcome(each.name, each.fault, each.severity, summary, findings))
    return outcomes


def _chosen(only: Sequence[str]) -> list[Check]:
    checks = [each if only or each is not LEDGER else QUICK_LEDGER for each in all_checks()]
    for name in only:
        if not any(each.name.startswith(name) for each in checks):
            raise UsageError(f"there is no check {name}; the checks are {', '.join(each.name for each in checks)}")
    return [each for each in checks if each.name.startswith(tuple(only) or "")]


def query_checks() -> Iterator[Check]:
    """One for each file in ``queries/check``, whose rows are findings, with ``?subject`` and perhaps ``?detail``.

    ``?property``, perhaps with ``?value``, says what the source records to blame have and the others lack.
    """
    for path in sorted((QUERIES / "check").glob("*.rq")):
        query = shipped_query(name := f"check/{path.stem}")
        severity = Severity(next(iter(query.annotations("severity")), Severity.WARNING))
        summarised = query.annotations("report") == ["summary"]
        yield Check(path.stem, query.purpose, severity, partial(_findings, name), summarised)


def _findings(query: str, snapshot: Snapshot) -> Iterator[Finding]:
    for row in snapshot.select(query):
        detail = compact(row["detail"].value) if row["detail"] else ""
        evidence = (row["property"], row["value"]) if row["property"] else None
        yield Finding(row["subject"].value, detail, evidence=evidence)
