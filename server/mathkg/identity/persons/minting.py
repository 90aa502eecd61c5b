"""Which IRI a person without an identifier has: the one that most of the mentions had, or else a new one."""

from collections import Counter
from collections.abc import Callable, Collection, Iterator, Sequence
from hashlib import blake2b
from itertools import count

from mathkg.graph.identities import IDENTIFIED_AS, former_person
from mathkg.identity.persons.evidence import Group
from mathkg.identity.persons.mentions import mention_path
from mathkg.model.rdf.iris import minted_path
from mathkg.search.bylines import Byline, Mention
from mathkg.store.snapshot import GraphView

_LONGEST_STEM = 40


def path_after(byline: Byline, mention: Mention, attempt: int = 0) -> str:
    """The path of a person whom this mention founds. No author code has an underscore."""
    seed = f"{byline.number} {mention.name.block} {attempt}"
    return f"{_stem(mention)}{blake2b(seed.encode(), digest_size=5).hexdigest()}"


def _stem(mention: Mention) -> str:
    return minted_path("person", f"{mention.name.family[:_LONGEST_STEM]}_")


def unused_path(view: GraphView, members: Sequence[tuple[Byline, Mention]], *reserved: Collection[str]) -> str:
    """One that these mentions had before they were merged into another person, if there is one."""
    ordered = sorted(members, key=lambda member: (member[0].number, member[1].part))

    def unused(paths: Iterator[str]) -> Iterator[str]:
        free = (path for path in paths if not any(path in some for some in reserved))
        return (path for path in free if not any(view.quads(None, IDENTIFIED_AS, view.iris.at(path))))

    former = (path for member in ordered if former_person(view, path := path_after(*member)))
    new = (path_after(*member, attempt) for attempt in count() for member in ordered)
    return next(unused(former), None) or next(unused(new))


def name_groups(
    view: GraphView, groups: Sequence[Group], former: Callable[[str], list[str]], reserved: set[str]
) -> None:
    """Give a person to each group that has none. ``former`` gives the persons that a mention's path had.

    Where persons merge, the one with most works stays. Where one splits, the larger part keeps it.
    """
    claims = []
    for index, group in enumerate(groups):
        had = Counter(path for member in group.members if not group.person for path in former(mention_path(*member)))
        for path in (path for path in had if path.startswith(_stem(group.members[0][1]))):
            has_founder = any(path_after(*member) == path for member in group.members)
            claims.append((had[path], has_founder, path, index))
    taken: set[str] = set()
    for _, _, path, index in sorted(claims, reverse=True):
        if not groups[index].person and path not in taken and path not in reserved:
            groups[index].person = path
            taken.add(path)
    for group in groups:
        if not group.person:
            group.person = unused_path(view, group.members, taken, reserved)
            taken.add(group.person)
