"""Years and pages that cannot be right, also in a source record whose value the merged document does not show."""

import re
from collections.abc import Callable, Iterator
from datetime import date
from functools import partial

from mathkg.model.folding import fold
from mathkg.model.record import ItemType
from mathkg.services.check.finding import Check, Finding, Severity
from mathkg.services.check.records import source_records
from mathkg.services.check.years_and_pages import page_ranges, years_in
from mathkg.store.snapshot import Snapshot

_FIRST_YEAR_OF_PRINT = 1450
_YEARS_TO_APPEAR = 3
_MOST_PAGES_OF_A_PAPER, _MOST_PAGES = 1_000, 10_000
_PAPERS = (ItemType.ARTICLE, ItemType.CONFERENCE_PAPER, ItemType.BOOK_PART)
_UNDATED = re.compile(
    r"\b(?:to appear|to be published|in press|in print|in preparation|forthcoming|submitted|accepted|preprint"
    r"|unpublished|undated|no date|n ?d|s ?d|s a|o j|im druck|a paraitre)\b"
)
"""These say rightly that there is no year. ``missing-obligatory`` reports that."""

Fault = Callable[[str, ItemType | None], str | None]
"""Says what is wrong with a value in a record of some type, if anything."""


def year_fault(year: str, item_type: ItemType | None = None) -> str | None:
    if not (years := years_in(year)):
        return None if _UNDATED.search(fold(year)) else f"{year} is not a year"
    if max(years) > date.today().year + _YEARS_TO_APPEAR:
        return f"the year {year} is in the future"
    return f"the year {year} is before {_FIRST_YEAR_OF_PRINT}" if min(years) < _FIRST_YEAR_OF_PRINT else None


def pages_fault(pages: str, item_type: ItemType | None) -> str | None:
    ranges, most = page_ranges(pages), _MOST_PAGES_OF_A_PAPER if item_type in _PAPERS else _MOST_PAGES
    if not pages.strip("0") or any(first == 0 for first, _ in ranges):
        return f"the pages {pages} begin at zero"
    if any(last < first for first, last in ranges):
        return f"the pages {pages} run backwards"
    return f"the pages {pages} are more than {most:,}" if any(last - first >= most for first, last in ranges) else None


def _findings(field: str, query: str, fault: Fault, snapshot: Snapshot) -> Iterator[Finding]:
    """Only documents with a value that would be wrong in an article, which has the narrowest limits, are read."""
    values = (row for row in snapshot.select(query) if "#" not in row[0].value)
    suspects = {document.value for document, value in values if fault(value.value, ItemType.ARTICLE)}
    for document in suspects:
        if number := snapshot.iris.document_number(document):
            records = source_records(snapshot, number)
            item_type = next(filter(None, (each.record.item_type for each in records.deciding("item_type"))), None)
            for origin in records.deciding(field):
                value = getattr(origin.record, field)
                if value and (detail := fault(value, origin.record.item_type or item_type)):
                    yield Finding(document, detail, record_ids=(origin.record_id,))


IMPOSSIBLE_YEAR = Check(
    "impossible-year",
    "A record has a year that cannot be right.",
    Severity.WARNING,
    partial(_findings, "year", "quality/years", year_fault),
)
IMPOSSIBLE_PAGES = Check(
    "impossible-pages",
    "A record has pages that cannot be right.",
    Severity.WARNING,
    partial(_findings, "pages", "quality/pages", pages_fault),
)
