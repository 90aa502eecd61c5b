"""The evidence on two groups of mentions, in words."""

from collections.abc import Iterable, Iterator

from mathkg.identity.persons.evidence import Clue, Group, coauthors
from mathkg.model.name_keys import common_part, is_spelt_out

_COMMONNESS = ("rare", "common", "very common")
_MOST_NAMED = 3


def reasons(one: Group, other: Group, commonness: int) -> Iterator[str]:
    shared = common_part(one.fullest_name, other.fullest_name)
    what = "the same given name" if is_spelt_out(shared or ()) else "the same initials" if shared else "no given name"
    yield f"a {_COMMONNESS[commonness]} family name with {'a similar given name' if shared is None else what}"
    theirs = {each.name.block for member in other.members for each in coauthors(*member)}
    ours = {each.name.block: each.printed for member in one.members for each in coauthors(*member)}
    yield from _listed("coauthor", (name or block for block, name in ours.items() if block in theirs))
    if one.cites(other) or other.cites(one):
        yield "one cites the other"
    for kind in (Clue.CLASS, Clue.GROUP, Clue.SECTION):
        if codes := one.clues[kind] & other.clues[kind]:
            yield from _listed(kind, codes)
            break
    if not one.clues[Clue.SERIAL].isdisjoint(other.clues[Clue.SERIAL]):
        yield "the same journal"
    if count := len(one.clues[Clue.WORD] & other.clues[Clue.WORD]):
        yield f"{count} shared {'word' if count == 1 else 'words'} in titles and keywords"


def _listed(kind: str, values: Iterable[str]) -> Iterator[str]:
    if names := sorted(values):
        more = f" and {len(names) - _MOST_NAMED} more" if len(names) > _MOST_NAMED else ""
        yield f"the same {kind}: {'; '.join(names[:_MOST_NAMED])}{more}"
