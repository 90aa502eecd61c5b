"""When an item and its issue came out."""

import re
from datetime import date

from mathkg.readers.jats.elements import attribute, every, said, texts
from mathkg.readers.syntax.xml.records import Element

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_ISO_DATE = re.compile(r"[0-9]{4}-[0-9]{2}(-[0-9]{2})?")


def year_and_date(meta: Element) -> tuple[str | None, str | None]:
    """The year is that of print, as in citations. The date is the fullest one in that year."""
    dates = sorted(
        every(meta, "pub-date"), key=lambda found: {"ppub": 0, "print": 0, "collection": 2}.get(_kind(found), 1)
    )
    if not (year := next(filter(None, map(_year, dates)), None)):
        return None, None
    full = (_iso(found) for found in dates if _year(found) == year and _kind(found) != "collection")
    return year, max(filter(None, full), key=len, default=None)


def issue_date(meta: Element) -> str | None:
    issued = next((found for found in every(meta, "pub-date") if _kind(found) == "collection"), None)
    return None if issued is None else _iso(issued) or " ".join(texts(issued, "string-date", "season", "year")) or None


def _kind(element: Element) -> str:
    is_of_issue = element.get("date-type") == "collection"
    return "collection" if is_of_issue else attribute(element, "pub-type", "publication-format") or ""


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
