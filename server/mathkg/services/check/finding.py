"""A check, and what it finds."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from enum import StrEnum

from pyoxigraph import Literal, NamedNode

from mathkg.store.snapshot import Snapshot


class Severity(StrEnum):
    """An error makes the graph inconsistent. Anything else is a shortcoming of a source."""

    ERROR = "error"
    WARNING = "warning"
    INFO = "info"


@dataclass(frozen=True, order=True, slots=True)
class Finding:
    """One fault of one resource, which is mostly a document."""

    subject: str
    """An IRI."""
    detail: str = ""
    sources: tuple[str, ...] = ()
    """Of a subject that is a document. ``check`` fills them in: those of ``record_ids``, or else all."""
    record_ids: tuple[str, ...] = ()
    """The source records that are to blame, if the check knows them."""
    evidence: tuple[NamedNode, Literal | None] | None = field(default=None, compare=False)
    """Otherwise, a property that the records to blame have, perhaps with its value."""


@dataclass(frozen=True)
class Check:
    """A named search for one kind of fault."""

    name: str
    fault: str
    """What each finding means, as a sentence."""
    severity: Severity
    run: Callable[[Snapshot], Iterable[Finding]]
    summarised: bool = False
    """Whether the same detail recurs on so many documents that counts say more than a list."""


@dataclass(frozen=True)
class SourceSummary:
    """The findings of one check on the documents of one source, counted."""

    source: str
    documents: int
    counts: dict[str, int]
    """How many of the documents have each detail, the commonest first."""


@dataclass(frozen=True)
class Outcome:
    """All that one check found."""

    check: str
    fault: str
    severity: Severity
    summary: list[SourceSummary]
    findings: list[Finding]
