"""A rule as data. Terms are in SPARQL syntax, so a variable is a term that starts with ``?``."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from mathkg.model.rdf.ntriples import Fact


def is_variable(term: str) -> bool:
    return term[0] == "?"


class Atom(NamedTuple):
    """A triple pattern whose predicate is an IRI."""

    subject: str
    predicate: str
    object: str

    def __str__(self) -> str:
        return " ".join(self)

    @property
    def variables(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(filter(is_variable, self)))

    def overlaps(self, other: "Atom") -> bool:
        """Whether one triple could match both."""
        return all(a == b or is_variable(a) or is_variable(b) for a, b in zip(self, other, strict=True))

    def match(self, fact: Fact) -> dict[str, str] | None:
        binding: dict[str, str] = {}
        for term, value in zip(self, fact, strict=True):
            if (binding.setdefault(term, value) if is_variable(term) else term) != value:
                return None
        return binding

    def ground(self, binding: Mapping[str, str]) -> Fact:
        return binding.get(self.subject, self.subject), self.predicate, binding.get(self.object, self.object)


@dataclass(frozen=True)
class Condition:
    """What stands between one pair of braces on the left of a rule."""

    atoms: tuple[Atom, ...]
    builtins: tuple[Atom, ...] = ()
    absent: tuple["Condition", ...] = ()
    """Each of these must have no match."""

    @property
    def variables(self) -> set[str]:
        return variables_of(self.atoms)


@dataclass(frozen=True)
class Rule:
    """One conclusion of an N3 rule: a rule with several is held as several of these, with one name."""

    name: str
    purpose: str
    file: str
    body: Condition
    head: Atom

    @property
    def negated(self) -> tuple[Atom, ...]:
        return tuple(atom for condition in self.body.absent for atom in condition.atoms)


def variables_of(atoms: Iterable[Atom]) -> set[str]:
    return {variable for atom in atoms for variable in atom.variables}
