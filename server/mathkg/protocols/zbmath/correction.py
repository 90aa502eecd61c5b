"""Carrying a change in a document's REST form over to its record, which holds more than that form shows."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any, TypeVar

from mathkg.model.identifiers import identifier_set
from mathkg.model.people import Role
from mathkg.model.record import Record, ZbmathEntry

T = TypeVar("T")

_SHOWN_ROLES = (Role.AUTHOR, Role.AUTHOR_REFERENCE, Role.EDITOR, Role.BIOGRAPHIC_REFERENCE)
_QUALIFIERS = {"title": "title_language", "year": "date"}
_ITEMWISE = ("series", "books", "classifications", "keywords", "references")


def corrected(record: Record, before: Record, after: Record) -> Record:
    """``before`` is what the served form of ``record`` reads as, and ``after`` what the wanted form does."""
    changes = _changes(before, after)
    for name in changes.keys() & _QUALIFIERS.keys():
        changes[_QUALIFIERS[name]] = None
    if "reviews" in changes and len(before.reviews) > len(record.reviews):
        changes["abstracts"] = ()  # They were shown as summaries.
    for name in changes.keys() & _ITEMWISE:
        changes[name] = _keeping(*(getattr(each, name) for each in (record, before, after)))
    if "contributors" in changes:
        shown = [person for role in _SHOWN_ROLES for person in record.in_role(role)]
        hidden = (person for person in record.contributors if person.role not in _SHOWN_ROLES)
        changes["contributors"] = (*_keeping(shown, before.contributors, after.contributors), *hidden)
    if "zbmath" in changes:
        changes["zbmath"] = replace(record.zbmath or ZbmathEntry(), **_changes(before.zbmath, after.zbmath))
    kept = set(record.identifiers) - set(before.identifiers)
    gained = set(after.identifiers) - (set(before.identifiers) - set(record.identifiers))
    changes["identifiers"] = identifier_set(kept | gained)
    return replace(record, **changes)


def _changes(before: object, after: object) -> dict[str, Any]:
    return {name: value for name, value in vars(after).items() if value != getattr(before, name)}


def _keeping(stored: Sequence[T], before: Sequence[T], after: Sequence[T]) -> tuple[T, ...]:
    """An item that is sent back as it was keeps what was not shown of it, such as an ORCID."""
    originals = dict(zip(before, stored, strict=True)) if len(before) == len(stored) else {}
    return tuple(originals.get(item, item) for item in after)
