"""A check, and what it finds."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import StrEnum

from mathkg.store.snapshot import Snapshot


class Severity(StrEnum):
    """An error makes the graph inconsistent. Anything else is a shortcoming of a source."""

    ERROR = "error"
    WARNING = "warning"
    INFO = "info"


@dataclass(frozen=True, order=True, slots=True)
class Finding:
    subject: str
    """An IRI."""
    detail: str = ""
    sources: tuple[str, ...] = ()
    """Of a subject that is a document. ``check`` fills them in."""


@dataclass(frozen=True)
class Check:
    name: str
    fault: str
    """What each finding means, as a sentence."""
    severity: Severity
    run: Callable[[Snapshot], Iterable[Finding]]
    summarised: bool = False
    """Whether the same detail recurs on so many documents that counts say more than a list."""


@dataclass(frozen=True)
class SourceSummary:
    source: str
    documents: int
    counts: dict[str, int]
    """How many of the documents have each detail, the commonest first."""


@dataclass(frozen=True)
class Outcome:
    check: str
    fault: str
    severity: Severity
    summary: list[SourceSummary]
    findings: list[Finding]
