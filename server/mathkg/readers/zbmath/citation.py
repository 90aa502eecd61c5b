"""What a zbMATH citation string says, for the formats that have nothing more."""

import re
from typing import NamedTuple

from mathkg.model.venues import Series

_JOURNAL = re.compile(
    r"(?P<title>(?:[^0-9:;()]|\((?!eds?\.)[^()]*\))+) (?P<volume>[0-9]+[A-Z]?(?:[-/][0-9]+)?)"
    r"(?:, No\. (?P<issue>[^,]+))?(?:, (?:Part|Pt\.) (?P<part>[^,]+))?"
    r", (?P<pages>[A-Za-z]?[0-9]+(?:--?[A-Za-z]?[0-9]+)?|(?:Paper No\.|Article ID) [^,]+, [0-9]+ p\.)"
    r"(?:, electronic only)? \((?P<year>[0-9]{4})\)(?:\.?$|; )"
)


class Appearance(NamedTuple):
    series: Series = Series()
    pages: str | None = None


def parse_citation(citation: str | None) -> Appearance:
    """Empty unless it has the form ``Ann. Math. (2) 181, No. 1, 383-413 (2015).``"""
    found = _JOURNAL.match(citation or "")
    if not found or found["title"].endswith((",", " No.", " Vol.")):
        return Appearance()
    title, volume, issue, part, year = found.group("title", "volume", "issue", "part", "year")
    series = Series(short_title=title, volume=volume, issue=issue, part=part, year=year)
    return Appearance(series, found["pages"])
