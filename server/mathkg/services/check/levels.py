"""What documents lack at each of EuDML's three levels of metadata."""

import re
from collections.abc import Iterator
from functools import partial

from pyoxigraph import QuerySolutions

from mathkg.services.check.finding import Check, Finding, Severity
from mathkg.services.check.shapes import requirements
from mathkg.store.snapshot import Snapshot

_LEVELS = {
    "obligatory": (Severity.WARNING, "what it takes to identify it"),
    "fundamental": (Severity.INFO, "what it takes to search and browse it"),
    "supplemental": (Severity.INFO, "what links it to other literature"),
}


def level_checks() -> Iterator[Check]:
    for level, (severity, what) in _LEVELS.items():
        yield Check(f"missing-{level}", f"A document lacks {what}.", severity, partial(_gaps, level), summarised=True)


def _gaps(level: str, snapshot: Snapshot) -> Iterator[Finding]:
    wanted = [each for each in requirements() if each.level == level]
    withheld = _withheld(snapshot, {field for each in wanted for field in each.withheld_as})
    for requirement in wanted:
        excused = {document for field in requirement.withheld_as for document in withheld[field]}
        rows = snapshot.store.query(requirement.query)
        assert isinstance(rows, QuerySolutions)
        for (document,) in rows:
            yield Finding(document.value, requirement.name + (" (withheld)" if document.value in excused else ""))


def _withheld(snapshot: Snapshot, fields: set[str]) -> dict[str, set[str]]:
    """The documents by field. ``text`` of ``#review1`` is ``review.text``, and ``keywords.2`` is ``keywords``."""
    documents: dict[str, set[str]] = {field: set() for field in fields}
    for holder, name in snapshot.select("quality/withheld"):
        document, _, part = holder.value.partition("#")
        if (field := re.sub("[0-9]+", "", f"{part}.{name.value}").strip(".")) in documents:
            documents[field].add(document)
    return documents
