"""A check, and what it finds."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass

from mathkg.graph.snapshot import Snapshot


@dataclass(frozen=True, order=True)
class Finding:
    subject: str
    """An IRI."""
    detail: str = ""


@dataclass(frozen=True)
class Check:
    name: str
    fault: str
    """What each finding means, as a sentence."""
    is_error: bool
    """An error makes the graph inconsistent. Anything else is a shortcoming of a source."""
    run: Callable[[Snapshot], Iterable[Finding]]


@dataclass(frozen=True)
class Outcome:
    check: str
    fault: str
    is_error: bool
    findings: list[Finding]
