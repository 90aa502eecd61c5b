"""The triples of a file, from which those that have been understood are taken away."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator
from typing import Any

from pyoxigraph import Triple

from mathkg.readers.msc.skos.names import class_name, short_name


class Statements:
    """A class is looked up by its ``ClassName``, anything else by its node."""

    def __init__(self, triples: Iterable[Triple]) -> None:
        self._about: dict[Hashable, dict[str, list[Triple]]] = defaultdict(lambda: defaultdict(list))
        self._taken: set[Triple] = set()
        for triple in dict.fromkeys(triples):
            self._about[class_name(triple.subject) or triple.subject][short_name(triple.predicate)].append(triple)

    def subjects(self) -> list[Any]:
        return list(self._about)

    def values(self, subject: Hashable, predicate: str) -> list[Any]:
        return [triple.object for triple in self._triples(subject, predicate)]

    def take(self, subject: Hashable, predicate: str, wanted: Callable[[Any], object] = lambda _: True) -> list[Any]:
        triples = [triple for triple in self._triples(subject, predicate) if wanted(triple.object)]
        self._taken.update(triples)
        return [triple.object for triple in triples]

    def rest(self) -> Iterator[Triple]:
        groups = (triples for about in self._about.values() for triples in about.values())
        return (triple for triples in groups for triple in triples if triple not in self._taken)

    def _triples(self, subject: Hashable, predicate: str) -> list[Triple]:
        return self._about.get(subject, {}).get(predicate, [])
