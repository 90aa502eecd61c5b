"""What became of classes from one MSC version to another."""

import re
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace
from enum import StrEnum


class Kind(StrEnum):
    ADDED = "added"
    DELETED = "deleted"
    MOVED = "moved"
    SPLIT = "split"
    MERGED = "merged"
    REWORDED = "reworded"
    REUSED = "reused"
    UNCHANGED = "unchanged"


_OPPOSITES = {Kind.ADDED: Kind.DELETED, Kind.DELETED: Kind.ADDED, Kind.SPLIT: Kind.MERGED, Kind.MERGED: Kind.SPLIT}


@dataclass(frozen=True, order=True)
class Change:
    """What became of some classes from one MSC version to the next."""

    kind: Kind
    old: tuple[str, ...]
    new: tuple[str, ...]
    remark: str = ""

    @property
    def hints(self) -> tuple[str, ...]:
        """Where the remark on a deletion says that the subject went."""
        return tuple(re.findall(r"\b[0-9]{2}[A-Z-](?:[0-9]{2}|xx|XX)\b", self.remark)) if not self.new else ()

    def backwards(self) -> "Change":
        return replace(self, kind=_OPPOSITES.get(self.kind, self.kind), old=self.new, new=self.old)


def changes_from_pairs(pairs: Iterable[tuple[str, str]]) -> list[Change]:
    """One old code with several new ones is a split, the reverse is a merger, and anything else a move."""
    targets, origins = defaultdict[str, set[str]](set), defaultdict[str, set[str]](set)
    for old, new in (distinct := sorted(set(pairs))):
        targets[old].add(new)
        origins[new].add(old)
    groups = defaultdict[tuple[Kind, str], list[tuple[str, str]]](list)
    for old, new in distinct:
        kind = _kind_of(len(origins[new]), len(targets[old]), old == new)
        groups[kind, new if kind is Kind.MERGED else old].append((old, new))
    return [
        Change(kind, tuple(sorted({old for old, _ in group})), tuple(sorted({new for _, new in group})))
        for (kind, _), group in groups.items()
    ]


def _kind_of(origins: int, targets: int, same_code: bool) -> Kind:
    if origins == targets == 1:
        return Kind.UNCHANGED if same_code else Kind.MOVED
    return Kind.SPLIT if origins == 1 else Kind.MERGED if targets == 1 else Kind.MOVED


def listed_codes(text: str) -> list[str]:
    """The items of a list of codes, however it is separated or quoted. They need not be valid."""
    return re.findall(r'[^\s,;|"]+', text)
