"""Two MSC versions compared: by the conversion table where it speaks, and else by codes and labels."""

from collections.abc import Collection, Iterator
from dataclasses import dataclass
from itertools import filterfalse, product

from mathkg.ingest.msc.similarity import Scheme, similarity
from mathkg.model.msc.changes import Change, Kind

_SAME_FROM = 0.75
"""The similarity from which a class counts as unchanged. With no word in common, its code counts as reused."""
_COMPLETE_FROM = 0.95
"""A table is complete if it accounts for this share of the codes that vanished."""
_MATCHES = {
    Kind.MOVED: "skos:relatedMatch",
    Kind.DELETED: "skos:relatedMatch",
    Kind.SPLIT: "skos:broadMatch",
    Kind.MERGED: "skos:narrowMatch",
    Kind.REWORDED: "skos:closeMatch",
}


@dataclass(frozen=True)
class Comparison:
    changes: list[Change]
    """All but the exact matches. A class is ``reworded`` here only if its meaning may have changed too."""
    matches: dict[tuple[str, str], str]
    """For an old and a new code, what the new class has the old one as."""


def compare(old: Scheme, new: Scheme, table: Collection[Change]) -> Comparison:
    vouched = {code for row in filter(_states_sameness, table) for code in row.old}
    rows = set(filterfalse(_states_sameness, table))
    left, arrived = {code for row in rows for code in row.old}, {code for row in rows for code in row.new}
    added = {code for row in rows if row.kind is Kind.ADDED for code in row.new}
    vanished, kept = old.keys() - new.keys(), (old.keys() & new.keys()) - left
    if vanished and len(vanished & left) >= _COMPLETE_FROM * len(vanished):
        vouched |= kept
    doubts = {code: _doubt(code, old, new, code in arrived, code in added) for code in kept - (vouched - arrived)}
    changes = [*rows, *filter(None, doubts.values())]
    changes += [Change(Kind.DELETED, (code,), ()) for code in vanished - left]
    changes += [Change(Kind.ADDED, (), (code,)) for code in new.keys() - kept - arrived]
    exact = {(code, code): "skos:exactMatch" for code in kept if not doubts.get(code)}
    return Comparison(sorted(changes), dict(_matches(changes, old, new)) | exact)


def _states_sameness(row: Change) -> bool:
    return row.kind is Kind.UNCHANGED or (row.kind is Kind.REWORDED and not row.remark)


def _doubt(code: str, old: Scheme, new: Scheme, receives: bool, is_new: bool) -> Change | None:
    """Why a code that both versions have is no exact match."""
    if is_new or not (alike := similarity(code, old, new)):
        return Change(Kind.REUSED, (code,), (code,))
    if receives:
        return Change(Kind.REWORDED, (code,), (code,), "it takes in subjects of another class")
    if alike < _SAME_FROM:
        return Change(Kind.REWORDED, (code,), (code,), "the labels agree only in part")
    return None


def _matches(changes: list[Change], old: Scheme, new: Scheme) -> Iterator[tuple[tuple[str, str], str]]:
    """Where rows disagree about a pair, all that is known is that its classes are related."""
    found: dict[tuple[str, str], set[str]] = {}
    for change in changes:
        for pair in product(change.old, change.new or change.hints):
            if change.kind in _MATCHES and pair[0] in old and pair[1] in new:
                found.setdefault(pair, set()).add(_MATCHES[change.kind])
    return ((pair, said.pop() if len(said) == 1 else "skos:relatedMatch") for pair, said in found.items())
