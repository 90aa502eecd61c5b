"""The best value of each field among the source records of one document."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import is_dataclass, replace
from functools import reduce
from typing import Any, TypeVar

from mathkg.model.folding import fold
from mathkg.model.identifiers import identifier_set
from mathkg.model.name_comparison import Agreement, compare_names
from mathkg.model.people import Contributor, Role
from mathkg.model.record import ItemType, Record, Review
from mathkg.model.source_record import SourceRecord
from mathkg.model.wording import Variant

T = TypeVar("T")


def merge(origins: Sequence[SourceRecord]) -> Record:
    """One record leads and the others fill its gaps: a publication before a preprint, then the newest, the fullest."""
    if len(origins) == 1:
        return origins[0].record
    if corrections := [origin for origin in origins if origin.is_correction]:
        return max(corrections, key=_rank).record  # Its gaps are meant.
    return reduce(_combine, (origin.record for origin in sorted(origins, key=_rank, reverse=True)))


def _rank(origin: SourceRecord) -> tuple[bool, str, int, str]:
    entry, is_published = origin.record.zbmath, origin.record.item_type is not ItemType.PREPRINT
    return is_published, (entry and entry.datestamp) or "", _size(origin.record), origin.record_id


def _combine(lead: Record, other: Record) -> Record:
    lists: dict[str, Any] = {
        "identifiers": identifier_set(lead.identifiers + other.identifiers),
        "contributors": _contributors(lead.contributors, other.contributors),
        "series": _aligned(lead.series, other.series),
        "books": _aligned(lead.books, other.books),
        "classifications": _union(lead.classifications, other.classifications, lambda entry: entry.code),
        "keywords": _union(lead.keywords, other.keywords, lambda keyword: fold(keyword.text)),
        "reviews": _reviews(lead, other),
        "references": max(lead.references, other.references, key=_size),
        "software": _union(lead.software, other.software, lambda used: fold(used.name or str(used.swmath_id))),
        "links": _union(lead.links, other.links, lambda link: (link.url or "").lower().split("//", 1)[-1]),
        "other_titles": _union(lead.other_titles, other.other_titles, lambda title: fold(title.text)),
        "abstracts": _abstracts(lead.abstracts, other.abstracts),
        "related": _united(lead.related, other.related),
        "formulas": _united(lead.formulas, other.formulas),
        "notes": _united(lead.notes, other.notes),
    }
    return replace(_fill(lead, _without_dependents(other, lead)), **lists)


def _without_dependents(other: Record, lead: Record) -> Record:
    """Some fields only qualify another one, and must not be put beside a different value of it."""
    if lead.title and fold(lead.title) != fold(other.title or ""):
        other = replace(other, title_language=None, subtitle=None)
    if lead.year and lead.year != other.year:
        other = replace(other, date=None)
    return replace(other, body_encoding=None) if lead.body else other


def _united(lead: tuple[T, ...], other: tuple[T, ...]) -> tuple[T, ...]:
    return (*lead, *(item for item in other if item not in lead))


def _abstracts(lead: tuple[Variant, ...], other: tuple[Variant, ...]) -> tuple[Variant, ...]:
    """One per language. An abstract that states none is taken to be in one that is there."""
    known = {abstract.language for abstract in lead}
    if not lead or None in known:
        return lead or other
    return (*lead, *(abstract for abstract in other if abstract.language and abstract.language not in known))


def _fill(lead: T, other: T) -> T:
    """``lead`` with the values of ``other`` where it has none."""
    ours: dict[str, Any] = vars(lead)
    gains = {name: value for name, value in vars(other).items() if value and not ours[name] and name != "withheld"}
    nested = {
        name: _fill(ours[name], value) for name, value in vars(other).items() if is_dataclass(value) and ours[name]
    }
    if "withheld" in ours:
        gains["withheld"] = frozenset(name for name in ours["withheld"] if name.partition(".")[0] not in gains)
    return type(lead)(**(ours | nested | gains))


def _union(lead: tuple[T, ...], other: tuple[T, ...], key: Callable[[T], Hashable]) -> tuple[T, ...]:
    theirs, ours = {key(item): item for item in other}, set(map(key, lead))
    filled = (_fill(item, theirs.get(key(item), item)) for item in lead)
    return (*filled, *(item for name, item in theirs.items() if name not in ours))


def _aligned(lead: tuple[T, ...], other: tuple[T, ...]) -> tuple[T, ...]:
    return tuple(map(_fill, lead, other)) if len(lead) == len(other) else lead or other


def _reviews(lead: Record, other: Record) -> tuple[Review, ...]:
    """A newer edition of a review supersedes the older one, so reviews are told apart by kind, not by text."""
    if len(lead.reviews) == len(other.reviews) == 1 and None in (lead.reviews[0].kind, other.reviews[0].kind):
        return _aligned(lead.reviews, other.reviews)
    return _union(lead.reviews, other.reviews, lambda review: review.kind)


def _contributors(lead: tuple[Contributor, ...], other: tuple[Contributor, ...]) -> tuple[Contributor, ...]:
    merged: list[Contributor] = []
    for role in dict.fromkeys(person.role for person in lead + other):
        ours, theirs = _in_role(lead, role), _in_role(other, role)
        same_people = len(ours) == len(theirs) and all(map(_may_be_same, ours, theirs))
        merged += map(_fill, ours, theirs) if same_people else ours or theirs
    return tuple(merged)


def _in_role(people: tuple[Contributor, ...], role: Role) -> list[Contributor]:
    return [person for person in people if person.role is role]


def _may_be_same(one: Contributor, other: Contributor) -> bool:
    """For two people at the same position on the same paper."""
    if one.codes and other.codes:
        return bool(set(one.codes) & set(other.codes))
    return not (one.name and other.name) or compare_names(one, other) is not Agreement.NONE


def _size(value: object) -> int:
    """How many values something holds."""
    if isinstance(value, tuple):
        return sum(map(_size, value))
    if is_dataclass(value):
        return sum(_size(content) for name, content in vars(value).items() if name != "withheld")
    return int(value is not None)
