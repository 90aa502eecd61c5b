"""The one comparison of personal names: whether two of them could be the same person's, and how well they agree."""

import re
from collections.abc import Sequence
from dataclasses import replace
from enum import IntEnum

from mathkg.model.folding import words
from mathkg.model.names import name_parts
from mathkg.model.people import Contributor, Role

_PARTICLES = frozenset("da de del della den der di do dos du la le ten ter van von zu jr sr".split())  # noqa: SIM905
_SPELT_OUT_UMLAUT = re.compile(r"(?<=[aou])e(?=.)(?!s$)")

Words = list[str]


class Agreement(IntEnum):
    """How far two names agree, from least to most."""

    NONE = 0
    FAMILY = 1
    """Nothing contradicts, but one has no given name, or only part of a double family name."""
    INITIALS = 2
    """The same family name, and given names that agree as far as both go, in full or as initials."""
    SAME = 3


def compare_names(one: Contributor, other: Contributor) -> Agreement:
    """Ignores case, accents, particles such as "van", and whether the family name stands first or last."""
    ours, theirs = name_words(one), name_words(other)
    return max(_agreement(ours, theirs), _agreement(theirs, ours)) if ours[0] and theirs[0] else Agreement.NONE


def with_orcids(contributors: Sequence[Contributor], people: Sequence[Contributor]) -> tuple[Contributor, ...]:
    """An author without an iD gets one if the name fits exactly one of ``people``, who fits no other such author."""
    taken = {None, *(each.orcid for each in contributors)}
    free = [person for person in people if person.orcid not in taken]
    fitting = [{person.orcid for person in free if _may_take_orcid(each, person)} for each in contributors]
    return tuple(
        replace(each, orcid=next(iter(orcids)))
        if len(orcids) == 1 and sum(orcids <= others for others in fitting) == 1
        else each
        for each, orcids in zip(contributors, fitting, strict=True)
    )


def _may_take_orcid(author: Contributor, person: Contributor) -> bool:
    is_open = not (author.orcid or author.is_organisation) and author.role is Role.AUTHOR
    return is_open and compare_names(author, person) >= Agreement.INITIALS


def name_words(person: Contributor) -> tuple[Words, Words]:
    """The words of the family name and of the given names. "Le" and "Do" are particles only beside another word."""
    family, given = (words(part or "") for part in name_parts(person))
    family, given = ([word for word in part if word not in _PARTICLES] or part for part in (family, given))
    return [_SPELT_OUT_UMLAUT.sub("", word) if len(word) > 4 else word for word in family], given


def _agreement(one: tuple[Words, Words], other: tuple[Words, Words]) -> Agreement:
    """Trusts where ``other`` was split, since a name without a comma may have been split wrongly."""
    family, given = other
    size, whole = len(family), one[1] + one[0]
    if one == other:
        return Agreement.SAME
    if one[0] == family:
        return _of_given_names(one[1], given)
    for end, rest in ((whole[-size:], whole[:-size]), (whole[:size], whole[size:])):
        if end == family and rest and given and (found := _of_given_names(rest, given)):
            return found
    is_part_of_double = set(one[0]) < set(family) and _of_given_names(one[1], given)
    return Agreement.FAMILY if is_part_of_double else Agreement.NONE


def _of_given_names(one: Words, other: Words) -> Agreement:
    if not (one and other):
        return Agreement.FAMILY
    if "".join(one) == "".join(other):
        return Agreement.SAME
    run_together = any(
        len(long) > 1 and short == ["".join(word[0] for word in long)] for short, long in _both(one, other)
    )
    if run_together or all(a in (b, b[0]) or b == a[0] for a, b in zip(one, other, strict=False)):
        return Agreement.INITIALS
    return Agreement.NONE


def _both(one: Words, other: Words) -> tuple[tuple[Words, Words], ...]:
    return (one, other), (other, one)
