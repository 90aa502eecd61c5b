"""How often documents say what about persons, serials and programs."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from pyoxigraph import NamedNode

from mathkg.store.snapshot import GraphView

Frequencies = defaultdict[str, Counter[str]]
"""By aspect, such as ``year``."""


def frequencies(view: GraphView, things: Iterable[str], *queries: str) -> defaultdict[str, Frequencies]:
    """Each query in ``queries/frequencies`` gives rows of a thing, an aspect, a value and its count."""
    found: defaultdict[str, Frequencies] = defaultdict(lambda: defaultdict(Counter))
    nodes = list(map(NamedNode, things))
    for query in queries if nodes else ():
        for thing, aspect, value, count in view.select(f"frequencies/{query}", thing=nodes):
            found[thing.value][aspect.value][value.value] += int(count.value)
    return found


def ranked(counts: Counter[str]) -> list[tuple[str, int]]:
    """The most frequent first; equals in alphabetical order, so that the order of loading cannot matter."""
    return sorted(counts.items(), key=lambda pair: (-pair[1], pair[0]))
