"""The values by which a list of documents can be narrowed, with their names and counts."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from mathkg.model.errors import UsageError
from mathkg.search.kinds import CLASSES, DOCUMENTS, PERSONS, SERIALS
from mathkg.search.text_index import index_of
from mathkg.search.tree import And, Between, Key, Node, Words
from mathkg.services.entities import Entity, entities
from mathkg.services.search.interpretation import class_with
from mathkg.services.search.suggest import IDENTIFIED
from mathkg.store.snapshot import Snapshot

FIELDS = {"class": "msc", "year": "year", "type": "type", "author": "person", "journal": "serial"}
_SHOWN = 8
_BELOW = {0: "..", 2: "[a-z]", 3: ".."}
"""By the length of an MSC code, the pattern of what the next level adds to it."""


@dataclass(frozen=True)
class Choice:
    value: str
    label: str
    count: int


def narrowed(query: Node, chosen: Mapping[str, str]) -> Node:
    return And((query, *(_condition(facet, value) for facet, value in chosen.items())))


def choices(snapshot: Snapshot, query: Node, facet: str, chosen: str = "") -> list[Choice]:
    """The commonest values among the hits. Of classes, those one level below the chosen one."""
    below = _BELOW.get(len(chosen)) if facet == "class" else None
    if chosen and not below:
        return []
    counts = index_of(snapshot, DOCUMENTS).commonest(query, FIELDS[facet], _SHOWN, below and chosen.lower() + below)
    return [Choice(value, label(snapshot, facet, value), count) for value, count in counts.items()]


def label(snapshot: Snapshot, facet: str, value: str) -> str:
    if facet in ("year", "type"):
        return value.replace("-", " ").capitalize()
    if facet == "class":
        code = value.upper() + {2: "-XX", 3: "xx"}.get(len(value), "")
        iris, value = [*filter(None, [class_with(snapshot, code)])], value.upper()
    else:
        kind, field = (PERSONS, "key") if facet == "author" else (SERIALS, "id")
        iris = [hit.iri for hit in index_of(snapshot, kind).search(Key(field, value), 1).hits]
    return next((each.label for each in entities(snapshot, iris).values()), value)


def namesakes(snapshot: Snapshot, text: str) -> list[Entity]:
    """The few authors, journals and classes whose names fit the text best."""
    hits = (
        hit
        for kind in (PERSONS, SERIALS, CLASSES)
        for hit in index_of(snapshot, kind).search(And((Words(text), IDENTIFIED[kind.name])), 3, count=False).hits
    )
    return [*entities(snapshot, (hit.iri for hit in hits)).values()]


def _condition(facet: str, value: str) -> Node:
    if facet == "year":
        if not re.fullmatch("[0-9]{1,4}", value):
            raise UsageError(f"year must be a year such as 1859, not {value!r:.40}")
        return Between("year", int(value), int(value))
    if facet == "class" and not re.fullmatch("[0-9]{2}(?:[A-Za-z-](?:[0-9Xx]{2})?)?", value):
        raise UsageError(f"class must be like 11, 11M or 11M26, not {value!r:.40}")
    return Key("serial_id" if facet == "journal" else FIELDS[facet], value)  # That also has the ids of merged serials.
