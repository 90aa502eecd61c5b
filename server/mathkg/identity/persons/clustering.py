"""Which mentions of one block are one person. The answer depends on the mentions alone, not on their order.

Each group looks only at those with a fuller name or more works, and joins the best unless a rival is nearly as good.
So "J." joins Jean or John or neither, and never ties them together.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence

from mathkg.identity.persons.evidence import WEIGHTS, Clue, Group, Scale, fullness
from mathkg.model.name_keys import Given

_BARS = (4, 2, 0, 0)
"""The score that a join needs in each round. The sure ones come first, and their evidence adds up for the others."""
_LEAD = 1
"""By how much the best must beat a rival."""
_COMPARED = 12
"""In a large block, a group is compared with so many that share most with it."""
_LEADS = (Clue.COAUTHOR, Clue.COMMON_COAUTHOR, Clue.VERY_COMMON_COAUTHOR, Clue.CLASS, Clue.GROUP, Clue.SERIAL)


def cluster(mentions: Iterable[Group], commonness: int) -> list[Group]:
    """Takes a group for each mention."""
    groups = by_person(sorted(mentions, key=_content))
    if len(groups) == 1:
        return groups
    scale = Scale(groups, commonness)
    groups = _join_sole_bearers(groups, scale)
    for bar in _BARS:
        groups = _round(groups, scale, bar) if len(groups) > 1 else groups
    return groups


def by_person(groups: Iterable[Group]) -> list[Group]:
    """With those joined that are stated to be one person."""
    joined: dict[object, Group] = {}
    for group in groups:
        if (first := joined.setdefault(group.person or group, group)) is not group:
            first.absorb(group)
    return list(joined.values())


def likely_partners(groups: Sequence[Group]) -> Iterator[tuple[Group, list[Group]]]:
    """Each group with the later ones that are worth comparing it with."""
    leads = [list(_leads(group)) for group in groups] if len(groups) > _COMPARED else []
    bearers: dict[object, list[int]] = defaultdict(list)
    for index, own in enumerate(leads):
        for lead, _ in own:
            bearers[lead].append(index)
    for index, group in enumerate(groups):
        later: Iterable[int] = range(index + 1, len(groups))
        if len(groups) - index > _COMPARED:
            votes: Counter[int] = Counter()
            for lead, weight in leads[index]:
                for other in bearers[lead][-_COMPARED:]:
                    votes[other] += weight
            later = sorted((other for other in votes if other > index), key=lambda o: (votes[o], o))[-_COMPARED:]
        yield group, [groups[other] for other in later]


def _leads(group: Group) -> Iterator[tuple[object, int]]:
    yield from (((kind, value), int(10 * WEIGHTS[kind])) for kind in _LEADS for value in group.clues[kind])
    yield from ((identifier, 10) for identifier in group.identifiers | group.cited)
    yield from ((name, 20) for name in group.names)
    yield None, 1


def _content(group: Group) -> tuple[object, ...]:
    """An order in which no document's number has a part, since that depends on when it was loaded."""
    byline, mention = group.members[0]
    return byline.year or 0, byline.words, byline.team, byline.record_ids, mention.part


def _join_sole_bearers(groups: Sequence[Group], scale: Scale) -> list[Group]:
    """The quick way for most: the very same name, which is rare and which nobody else in the block can bear."""
    last: dict[Given, Group] = {}
    left = []
    for group in groups:
        name = group.fullest_name
        is_telling = scale.bearers(name) == 1 and scale.worth_of_name(name) >= 1
        if (
            is_telling
            and (known := last.get(name))
            and not known.conflicts_with(group)
            and scale.score(known, group) > 0
        ):
            known.absorb(group)
        else:
            last[name] = group
            left.append(group)
    return left


def _round(groups: Sequence[Group], scale: Scale, bar: float) -> list[Group]:
    left = []
    ranked = sorted(groups, key=lambda each: (bool(each.person), fullness(each.fullest_name)[:2], len(each.members)))
    for group, others in likely_partners(ranked):
        if best := _choice(group, others, scale, bar):
            best.absorb(group)
        else:
            left.append(group)
    return left


def _choice(group: Group, others: Iterable[Group], scale: Scale, bar: float) -> Group | None:
    scores = {other: scale.score(group, other) for other in others if not group.conflicts_with(other)}
    best = max(reversed(scores), key=scores.__getitem__, default=None)
    if not best or scores[best] <= bar:
        return None
    close = (other for other, score in scores.items() if other is not best and score > scores[best] - _LEAD)
    return None if any(map(best.conflicts_with, close)) else best
