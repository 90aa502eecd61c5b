"""Which sources a finding concerns."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from mathkg.services.check.finding import Finding, SourceSummary
from mathkg.store.snapshot import GraphView


class Attribution:
    """A finding on a merged document counts for each of its sources."""

    def __init__(self, view: GraphView) -> None:
        self._sources: dict[str, tuple[str, ...]] = {}
        self._sizes: Counter[str] = Counter()
        for document, name in view.select("quality/document-sources"):
            self._sources[document.value] = tuple(sorted((*self._sources.get(document.value, ()), name.value)))
            self._sizes[name.value] += 1

    def attributed(self, finding: Finding) -> Finding:
        return Finding(finding.subject, finding.detail, self._sources.get(finding.subject, ()))

    def summary(self, findings: Iterable[Finding], only: str | None) -> list[SourceSummary]:
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for finding in findings:
            for source in finding.sources:
                counts[source][finding.detail] += 1
        names = sorted(name for name in counts if only in (None, name))
        return [SourceSummary(name, self._sizes[name], dict(counts[name].most_common())) for name in names]
