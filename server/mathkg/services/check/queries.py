"""Each file in ``queries/check`` is a check: its rows are findings, with ``?subject`` and perhaps ``?detail``."""

from collections.abc import Iterator
from functools import partial

from mathkg.model.assets import QUERIES
from mathkg.model.rdf.vocabulary import compact
from mathkg.services.check.finding import Check, Finding, Severity
from mathkg.store.query_file import shipped_query
from mathkg.store.snapshot import Snapshot


def query_checks() -> Iterator[Check]:
    for path in sorted((QUERIES / "check").glob("*.rq")):
        query = shipped_query(name := f"check/{path.stem}")
        severity = Severity(next(iter(query.annotations("severity")), Severity.WARNING))
        summarised = query.annotations("report") == ["summary"]
        yield Check(path.stem, query.purpose, severity, partial(_findings, name), summarised)


def _findings(query: str, snapshot: Snapshot) -> Iterator[Finding]:
    for row in snapshot.select(query):
        yield Finding(row["subject"].value, compact(row["detail"].value) if row["detail"] else "")
