"""The one test of whether a record is a stored one, mended, or another work. docs/keeping-up.md has the rules.

What the two share is weighed against what would have had to be mended. Year, journal and volume count only against,
because all the papers of an issue share them.
"""

import re
from dataclasses import dataclass
from datetime import date

from mathkg.identity.documents.aspects import ASPECTS, is_preprint, title_agreement
from mathkg.model.folding import fold
from mathkg.model.record import Record
from mathkg.model.titles import TitleAgreement, is_heading, is_short

_FOR = {"OAI identifier": 5, "identifier": 4, "ISBN": 2, "authors": 1, "pages": 1}
_AGAINST = {"ISBN": 6, "edition": 6, "title": 4, "authors": 4, "year": 1, "link": 1} | dict.fromkeys(
    ("kind", "identifier", "subtitle", "venue", "volume", "issue", "pages"), 3
)
_ENOUGH_TO_MEND, _ENOUGH_TO_COMPLETE, _DOUBTFUL = 2, 1, -1
_YEARS_APART = 2
"""On top of another year, if it is too far off for a slip and nothing else holds the two together."""
_CERTAIN = 100


@dataclass(frozen=True)
class Verdict:
    """How far two records are the same work."""

    weight: int
    """What speaks for it, less what speaks against."""
    differences: tuple[str, ...] = ()
    """What both state, and not alike."""
    agreements: int = 0
    """How many things both state alike, which decides among candidates of one weight."""
    is_comparable: bool = True
    """Whether a title or an identifier connects them at all."""

    @property
    def is_same(self) -> bool:
        return self.is_comparable and self.weight >= (_ENOUGH_TO_MEND if self.differences else _ENOUGH_TO_COMPLETE)

    @property
    def is_unclear(self) -> bool:
        return self.is_comparable and not self.is_same and self.weight >= _DOUBTFUL


def compare_works(one: Record, other: Record, *, hinted: bool) -> Verdict:
    """``hinted`` says that they came under the same key, or in files of the same name."""
    aspects = {name: found for name, test in ASPECTS.items() if (found := test(one, other)) is not None}
    title = title_agreement(one, other)
    if title is not None:
        aspects["title"] = title is not TitleAgreement.NONE
    differences = [name for name, agrees in aspects.items() if not agrees]
    if title in (TitleAgreement.MISTYPED, TitleAgreement.REWORDED):
        differences.append("wording of the title")
    if (number := one.identifier("de")) and (their_number := other.identifier("de")):
        return Verdict(_CERTAIN if number == their_number else -_CERTAIN, tuple(differences))
    shared = {name for name, agrees in aspects.items() if agrees}
    if shared & {"volume", "ISBN"}:  # Either fixes the year, so another year is a slip.
        aspects.pop("year", None)
    titles = [fold(record.title or "") for record in (one, other)]
    if any(map(is_heading, titles)):  # Every preface is on the first pages.
        shared.discard("pages")
    weight = hinted + _title_weight(titles, title, "authors" in shared) + sum(_FOR.get(name, 0) for name in shared)
    if "year" in aspects and _are_years_apart(one, other, "venue" in shared):
        weight -= _YEARS_APART
    weight -= sum(_AGAINST.get(name, 0) for name, agrees in aspects.items() if not agrees)
    is_comparable = bool(shared & {"title", "identifier", "OAI identifier"}) or (title is None and hinted)
    return Verdict(weight, tuple(differences), len(shared), is_comparable)


def _title_weight(titles: list[str], title: TitleAgreement | None, by_same_author: bool) -> int:
    if title in (None, TitleAgreement.NONE) or any(map(is_heading, titles)):
        return 0
    if title is TitleAgreement.REWORDED:
        return -1
    if any(map(is_short, titles)) and not by_same_author:
        return 1
    return 3 if title is TitleAgreement.SAME else 2


def _are_years_apart(one: Record, other: Record, in_same_venue: bool) -> bool:
    """As a reprint or a new edition is. An impossible year is a slip, and a preprint may wait for years."""
    if is_preprint(one) or is_preprint(other) or (in_same_venue and not (one.books or other.books)):
        return False
    years = [int(record.year) for record in (one, other) if record.year and re.fullmatch("[0-9]{4}", record.year)]
    return (
        len(years) == 2 and min(years) >= 1500 and max(years) <= date.today().year + 1 and max(years) - min(years) > 1
    )
