"""The outcomes of the checks as text, JSON or CSV. Each comes in pieces, so that no long report is held in memory."""

import csv
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from io import StringIO

import orjson

from mathkg.cli.terminal import printable
from mathkg.model.cells import guarded
from mathkg.model.errors import Place
from mathkg.model.rdf.vocabulary import compact
from mathkg.services.check import Finding, Outcome
from mathkg.services.check.places import Locator, RecordPlace

_SHOWN = 10
_COLUMNS = ("severity", "check", "subject", "title", "detail", "source", "file", "position", "key", "fault")
_LONGEST_CELL = 32_000
"""A spreadsheet breaks the row at a cell of more than 32,767 characters."""
_BEYOND_ASCII_CONTROLS = "\x7f-\x9f\u2028-\u202e\u2066-\u2069"
"""With the marks that break a line or turn the direction of writing."""
_CONTROLS = re.compile(f"[\x00-\x1f{_BEYOND_ASCII_CONTROLS}]+")


def as_text(outcomes: Iterable[Outcome], locator: Locator, *, everything: bool) -> Iterator[str]:
    """Only the checks that found something, and of each the first few findings unless ``everything`` is wanted."""
    for outcome in outcomes:
        for line in _lines(outcome, locator, None if everything else _SHOWN) if outcome.findings else ():
            yield _printable(line) + "\n"


def as_json(outcomes: Sequence[Outcome], locator: Locator) -> Iterator[str]:
    """A list of all the checks that ran, each with all its findings."""
    yield "["
    for at, outcome in enumerate(outcomes):
        start, _, end = _json(replace(outcome, findings=[]), depth=1).rpartition("[]")
        yield ("," if at else "") + start + "["
        for count, found in enumerate(outcome.findings):
            content = {"subject": found.subject, "detail": found.detail, "sources": found.sources}
            yield ("," if count else "") + _json(content | vars(locator.locate(found)), depth=3)
        yield ("\n    ]" if outcome.findings else "]") + end
    yield "\n]\n"


def as_csv(outcomes: Iterable[Outcome], locator: Locator) -> Iterator[str]:
    """One row for each finding. The byte-order mark tells a spreadsheet that this is UTF-8."""
    yield "\ufeff" + _row(_COLUMNS)
    for outcome in outcomes:
        for found in outcome.findings:
            location = locator.locate(found)
            places = (_cell([getattr(each, name) for each in location.records]) for name in _COLUMNS[5:9])
            about = (compact(found.subject), location.title or "", found.detail)
            yield _row((outcome.severity, outcome.check, *about, *places, outcome.fault))


def _lines(outcome: Outcome, locator: Locator, limit: int | None) -> Iterator[str]:
    yield f"{outcome.severity} {outcome.check} ({len(outcome.findings):,}): {outcome.fault}"
    for each in outcome.summary:
        yield f"  {each.source}, of {each.documents:,} document{'' if each.documents == 1 else 's'}"
        yield from [f"{count:>9,}  {detail}" for detail, count in each.counts.items()][:limit]
        yield from _rest(len(each.counts), limit)
    if limit is None or not outcome.summary:
        for found in outcome.findings[:limit]:
            yield from _finding_lines(found, locator)
        yield from _rest(len(outcome.findings), limit)


def _finding_lines(found: Finding, locator: Locator) -> Iterator[str]:
    sources = f"  [{', '.join(found.sources)}]" if found.sources else ""
    yield f"  {compact(found.subject)}  {found.detail}".rstrip() + sources
    location = locator.locate(found)
    if location.title or location.records:
        title = f'"{location.title}"' if location.title else "(no title)"
        yield f"    {title}  {'; '.join(map(_place, location.records))}".rstrip()


def _place(record: RecordPlace) -> str:
    return str(Place(record.file, record.position)) if record.file else f"source {record.source}, key {record.key}"


def _rest(count: int, limit: int | None) -> Iterator[str]:
    if limit is not None and count > limit:
        yield f"  ... and {count - limit:,} more; --all shows them"


def _json(value: object, depth: int) -> str:
    """On a new line, indented as it would be so deep within the whole."""
    text = "\n" + orjson.dumps(value, option=orjson.OPT_INDENT_2).decode()
    return printable(text).replace("\n", "\n" + "  " * depth)


def _cell(values: list[str | None]) -> str:
    """One value for each record, in the same order in every column."""
    return " | ".join(value or "none" for value in values) if any(values) else ""


def _row(cells: Iterable[str]) -> str:
    texts = (_printable(cell).strip() for cell in cells)
    short = (text if len(text) <= _LONGEST_CELL else text[:_LONGEST_CELL] + "..." for text in texts)
    csv.writer(row := StringIO(), quoting=csv.QUOTE_ALL).writerow(map(guarded, short))
    return row.getvalue()


def _printable(text: str) -> str:
    return _CONTROLS.sub(" ", text)
