"""Corrections. One holds the fields that it changed, and the document's sources go on supplying the rest.

A field is named by a path: ``year``, ``series.volume``, ``identifiers.doi``, or ``links+`` for links that were added.
"""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import Any

from mathkg.model.identifiers import identifier_set
from mathkg.model.record import Record, ZbmathEntry
from mathkg.model.venues import Book, Series

ADDED_LINKS = "links+"
_PARTS: dict[str, type] = {"series": Series, "books": Book, "zbmath": ZbmathEntry}
"""Their own fields are corrected one by one."""


def correction_between(given: Record, wanted: Record) -> tuple[Record, frozenset[str]]:
    """The values and the names of the fields in which ``wanted`` differs from what the sources give."""
    paths = frozenset(_changed_paths(given, wanted))
    if ADDED_LINKS in paths:
        wanted = replace(wanted, links=wanted.links[len(given.links) :])
    return with_correction(Record(), wanted, paths), paths


def with_correction(record: Record, values: Record, paths: Collection[str]) -> Record:
    """``record`` with those fields of ``values`` that ``paths`` name. An empty one clears."""
    for path in sorted(paths):
        name, _, inner = path.partition(".")
        record = replace(record, **{name.rstrip("+"): _corrected_value(record, values, name, inner)})
    return record


def _changed_paths(given: Record, wanted: Record) -> Iterator[str]:
    for name, new in vars(wanted).items():
        if new == (old := getattr(given, name)):
            continue
        if name == "identifiers":
            yield from (f"{name}.{found.type}" for found in set(old) ^ set(new))
        elif name == "links" and new[: len(old)] == old:  # The REST form carries a DOI as a link.
            yield ADDED_LINKS
        elif name in _PARTS and len(_listed(new)) == 1 and len(_listed(old)) <= 1:
            before, after = _first(given, name), _first(wanted, name)
            inner = [field for field, value in vars(after).items() if value != getattr(before, field)]
            yield from [f"{name}.{field}" for field in inner] or [name]
        else:
            yield name


def _corrected_value(record: Record, values: Record, name: str, inner: str) -> Any:
    if name == ADDED_LINKS:
        return (*record.links, *(link for link in values.links if link not in record.links))
    if not inner:
        return getattr(values, name)
    if name == "identifiers":
        kept = (found for found in record.identifiers if found.type != inner)
        return identifier_set([*kept, *(found for found in values.identifiers if found.type == inner)])
    part = replace(_first(record, name), **{inner: getattr(_first(values, name), inner)})
    return part if name == "zbmath" else (part, *getattr(record, name)[1:])


def _first(record: Record, name: str) -> Any:
    return next(iter(_listed(getattr(record, name))), None) or _PARTS[name]()


def _listed(value: Any) -> tuple[Any, ...]:
    return value if isinstance(value, tuple) else () if value is None else (value,)
