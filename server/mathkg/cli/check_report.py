"""The outcome of a check, as text."""

from collections.abc import Iterator

from mathkg.model.rdf.vocabulary import compact
from mathkg.services.check import Finding, Outcome

_SHOWN = 10


def report_lines(outcome: Outcome, *, everything: bool) -> Iterator[str]:
    limit = None if everything else _SHOWN
    yield f"{outcome.severity} {outcome.check} ({len(outcome.findings):,}): {outcome.fault}"
    for each in outcome.summary:
        yield f"  {each.source}, of {each.documents:,} document{'' if each.documents == 1 else 's'}"
        yield from _cut([f"{count:>9,}  {detail}" for detail, count in each.counts.items()], limit)
    if everything or not outcome.summary:
        yield from _cut(list(map(_line, outcome.findings)), limit)


def _line(found: Finding) -> str:
    sources = f"  [{', '.join(found.sources)}]" if found.sources else ""
    return f"  {compact(found.subject)}  {found.detail}".rstrip() + sources


def _cut(lines: list[str], limit: int | None) -> Iterator[str]:
    yield from (shown := lines[:limit])
    if more := len(lines) - len(shown):
        yield f"  ... and {more:,} more; --all shows them"
