"""When an item and its issue came out."""

import re
from datetime import date

from mathkg.readers.jats.elements import attribute, every, said, texts
from mathkg.readers.syntax.xml.records import Element

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_NOT_PUBLICATION = re.compile(
    r"release|nihms|submi|receiv|accepted(?!-manuscript)|retract|embargo|update|corrected(?!-proof)"
)
_ISO_DATE = re.compile(r"[0-9]{4}-[0-9]{2}(-[0-9]{2})?")


def year_and_date(meta: Element) -> tuple[str | None, str | None]:
    """The year is the issue's, as in citations, or failing all else the copyright's. The date is the fullest in it."""
    dates = [found for found in every(meta, "pub-date") if not _NOT_PUBLICATION.search(_kind(found))]
    if not (year := next(filter(None, map(_year, sorted(dates, key=_rank))), None)):
        claimed = said(meta, "permissions/copyright-year", "copyright-year") or ""
        return claimed if re.fullmatch("[0-9]{4}", claimed) else None, None
    full = (_iso(found) for found in sorted(dates, key=_rank) if _year(found) == year and not _is_of_issue(found))
    return year, max(filter(None, full), key=len, default=None)


def issue_date(meta: Element) -> str | None:
    issued = next((found for found in every(meta, "pub-date") if _is_of_issue(found)), None)
    return None if issued is None else _iso(issued) or " ".join(texts(issued, "string-date", "season", "year")) or None


def _kind(element: Element) -> str:
    return " ".join(filter(None, map(element.get, ("pub-type", "date-type", "publication-format")))).lower()


def _is_of_issue(element: Element) -> bool:
    return "collection" in _kind(element)


def _rank(element: Element) -> int:
    """Print comes first, then a date of no stated kind, then the issue's, and online first comes last."""
    kind = _kind(element)
    if re.search(r"ppub|\bprint", kind) and not re.search("ahead|online", kind):
        return 0
    return 1 if not kind else 2 if re.search("collection|issue|cover|volume", kind) else 3


def _year(element: Element) -> str | None:
    found = re.search("[0-9]{4}", attribute(element, "iso-8601-date") or said(element, "string-date") or "")
    return said(element, "year") or (found[0] if found else None)


def _iso(element: Element) -> str | None:
    if stated := _ISO_DATE.match(element.get("iso-8601-date", "")):
        return stated[0]
    month, day = (said(element, "month") or "").lower(), said(element, "day")
    try:
        number = _MONTHS.index(month[:3]) + 1 if month[:3] in _MONTHS else int(month)
        return date(int(said(element, "year") or ""), number, int(day or 1)).isoformat()[: 10 if day else 7]
    except (ValueError, OverflowError):
        return None
