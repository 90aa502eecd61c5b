"""Things in classes that can be joined, but not across a separation."""

from collections.abc import Iterable
from itertools import product


class Partition:
    """A partition of names. What is said first stands: a later join or separation that contradicts it does nothing."""

    def __init__(self) -> None:
        self._classes: dict[str, set[str]] = {}
        self._apart: dict[str, set[str]] = {}

    def class_of(self, name: str) -> set[str]:
        return self._classes.get(name) or {name}

    def related(self, name: str) -> set[str]:
        """Those that it was joined to or separated from."""
        return self.class_of(name) | self._apart.get(name, set())

    def are_apart(self, some: Iterable[str], others: Iterable[str]) -> bool:
        if not self._apart:
            return False
        theirs = {member for name in others for member in self.class_of(name)}
        ours = (member for name in some for member in self.class_of(name))
        return any(not theirs.isdisjoint(self._apart.get(member, ())) for member in ours)

    def join(self, *names: str) -> None:
        for one, other in product(names, names):
            if other not in self.class_of(one) and not self.are_apart([one], [other]):
                joined = self.class_of(one) | self.class_of(other)
                self._classes |= dict.fromkeys(joined, joined)

    def separate(self, some: Iterable[str], others: Iterable[str]) -> None:
        for one, other in product(some, others):
            if other not in self.class_of(one):
                self._apart.setdefault(one, set()).add(other)
                self._apart.setdefault(other, set()).add(one)
