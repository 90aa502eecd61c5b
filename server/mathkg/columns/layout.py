"""What a snapshot's ``columns/`` holds: which Parquet file has which predicates, and how their values are spread.

A predicate with many triples has files of its own, and the others share one. Each file has the columns ``p``, ``s``,
``o``, ``type``, ``kind``, ``s_key`` and ``o_key``. Files named ``*.changes`` have what was written since.
"""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path

import orjson

from mathkg.model.faults import read_failure
from mathkg.store.inventory import COLUMNS_FOLDER
from mathkg.store.snapshot import Snapshot

VERSION = 1
"""Raise it when the files change. A copy of another version is not used, and the next write builds one anew."""
_FILE = f"layout-{VERSION}.json"


@dataclass(frozen=True)
class Statistics:
    """Of the triples with one predicate."""

    rows: int = 0
    subjects: int = 0
    objects: int = 0
    """How many different ones, roughly."""
    kinds: list[str] = field(default_factory=list)
    """All that its objects have."""
    frequent: dict[str, int] = field(default_factory=dict)
    """The commonest objects, by their keys, with their counts."""


@dataclass(frozen=True)
class Part:
    """One Parquet file."""

    name: str
    predicates: dict[str, Statistics]
    is_shared: bool
    """Whether it may have other predicates than the first."""

    @property
    def rows(self) -> int:
        return sum(each.rows for each in self.predicates.values())


@dataclass(frozen=True)
class Layout:
    folder: Path
    parts: tuple[Part, ...] = ()

    @classmethod
    def read(cls, folder: Path) -> "Layout":
        try:
            listed = orjson.loads((folder / _FILE).read_bytes())
            parts = (
                Part(each["name"], {p: Statistics(**s) for p, s in each["predicates"].items()}, each["is_shared"])
                for each in listed
            )
            return cls(folder, tuple(parts))
        except (OSError, ValueError, TypeError, KeyError) as error:
            raise read_failure(folder / _FILE, error, "run `mathkg reindex`") from error

    def write(self) -> None:
        (self.folder / _FILE).write_bytes(orjson.dumps(self.parts))

    def parts_with(self, predicate: str) -> list[Part]:
        return [part for part in self.parts if predicate in part.predicates]

    @cached_property
    def statistics(self) -> dict[str, Statistics]:
        """By predicate."""
        names = dict.fromkeys(predicate for part in self.parts for predicate in part.predicates)
        return {name: total([part.predicates[name] for part in self.parts_with(name)]) for name in names}

    @cached_property
    def rows(self) -> int:
        return sum(part.rows for part in self.parts)


def layout_of(snapshot: Snapshot) -> Layout | None:
    """None if the snapshot has no columns."""
    folder = snapshot.path / COLUMNS_FOLDER
    return Layout.read(folder) if has_layout(folder) else None


def has_layout(folder: Path) -> bool:
    return (folder / _FILE).is_file()


def change_files(folder: Path) -> list[Path]:
    return sorted(folder.glob("[0-9]*.changes"))


def total(statistics: Iterable[Statistics]) -> Statistics:
    if len(some := list(statistics)) == 1:
        return some[0]
    frequent: Counter[str] = Counter()
    for each in some:
        frequent.update(each.frequent)
    rows, subjects, objects = (sum(getattr(each, name) for each in some) for name in ("rows", "subjects", "objects"))
    return Statistics(rows, subjects, objects, sorted({kind for each in some for kind in each.kinds}), frequent)
