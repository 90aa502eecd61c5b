"""Pairing the people in two records of one work: by code, ORCID or name, and never by position."""

from collections.abc import Sequence
from dataclasses import replace

from mathkg.model.name_comparison import Agreement, compare_names
from mathkg.model.people import Contributor

_IDENTIFIED = Agreement.SAME + 1
_ALL_PAIRS_UP_TO = 2500
"""Beyond, as among the hundreds of authors of a collaboration, only the very same names are paired."""


def paired(ours: Sequence[Contributor], theirs: Sequence[Contributor]) -> dict[int, int]:
    """For positions in ``ours``, the same person's position in ``theirs``. One who fits two equally stays unpaired."""
    fits = {(a, b): fit for a, b in _candidates(ours, theirs) if (fit := agreement(ours[a], theirs[b]))}
    pairs: dict[int, int] = {}
    for level in sorted(set(fits.values()), reverse=True):
        taken = set(pairs.values())
        open_pairs = [(a, b) for (a, b), fit in fits.items() if fit >= level and a not in pairs and b not in taken]
        lefts, rights = [a for a, _ in open_pairs], [b for _, b in open_pairs]
        pairs |= {a: b for a, b in open_pairs if lefts.count(a) == rights.count(b) == 1}
    return pairs


def agreement(one: Contributor, other: Contributor) -> int:
    """0 for different people; else an ``Agreement`` of their names, or more if an identifier agrees."""
    if one.orcid and other.orcid:
        return _IDENTIFIED if one.orcid == other.orcid else 0
    if one.codes and other.codes:
        return _IDENTIFIED if {*one.codes, *one.aliases} & {*other.codes, *other.aliases} else 0
    return max((compare_names(a, b) for a in spellings(one) for b in spellings(other)), default=0)


def spellings(person: Contributor) -> list[Contributor]:
    """The person under each known name. Where zbMATH withholds the name, its author code spells it."""
    names = [each.text for each in person.transliterations]
    if not (person.name or person.family):
        return [Contributor(name) for name in names + [", ".join(code.split(".")[:2]) for code in person.codes]]
    return [person, *(replace(person, name=name, family=None, given=None) for name in names)]


def _candidates(ours: Sequence[Contributor], theirs: Sequence[Contributor]) -> list[tuple[int, int]]:
    is_few = len(ours) * len(theirs) <= _ALL_PAIRS_UP_TO
    return [(a, b) for a, one in enumerate(ours) for b, other in enumerate(theirs) if is_few or one.name == other.name]
