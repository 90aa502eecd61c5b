"""A set of rules in the order in which they have to run."""

import hashlib
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from graphlib import TopologicalSorter

from mathkg.graph.inference.n3 import read_rules
from mathkg.graph.inference.rule import Atom, Rule
from mathkg.model.assets import RULES
from mathkg.model.errors import InputError, Place


@dataclass(frozen=True)
class Group:
    """Rules that run together, because they feed each other or can conclude the same triple."""

    rules: tuple[Rule, ...]

    def concludes(self, atom: Atom) -> bool:
        return any(rule.head.overlaps(atom) for rule in self.rules)

    @cached_property
    def predicates(self) -> frozenset[str]:
        return frozenset(atom.predicate for rule in self.rules for atom in (rule.head, *rule.body.atoms, *rule.negated))

    @cached_property
    def fed_back(self) -> tuple[Rule, ...]:
        """Those that read what the group concludes. The others have nothing to add in a second round."""
        return tuple(rule for rule in self.rules if any(map(self.concludes, rule.body.atoms)))

    @property
    def recursive(self) -> bool:
        return bool(self.fed_back)


Stage = list[Group]
"""Groups of which none reads what another concludes."""


class Program:
    """A set of rules, sorted into groups in the order in which they have to run."""

    def __init__(self, rules: Sequence[Rule]) -> None:
        self.rules = tuple(rules)
        self.stages = tuple(_stages(self.rules))
        """The groups of a stage read only what earlier stages, or they themselves, conclude."""
        self.predicates = Group(self.rules).predicates

    def around(self, predicates: Collection[str]) -> tuple[list[Stage], list[Stage]]:
        """The stages in two runs: the groups that can do without these predicates, and those that wait for them."""
        first: list[Stage] = []
        second: list[Stage] = []
        waiting: list[tuple[Group, int]] = []
        for stage in self.stages:
            first.append([])
            for group in stage:
                atoms = [atom for rule in group.rules for atom in (*rule.body.atoms, *rule.negated)]
                depths = [depth + 1 for other, depth in waiting if any(map(other.concludes, atoms))]
                if not depths and group.predicates.isdisjoint(predicates):
                    first[-1].append(group)
                    continue
                waiting.append((group, depth := max(depths, default=0)))
                second += [[]] if depth == len(second) else []
                second[depth].append(group)
        return first, second


def rule_files(added: Mapping[str, str]) -> dict[str, str]:
    """The text of the shipped rule files and of the operator's, by name."""
    return _shipped() | dict(sorted(added.items()))


def rules_digest(added: Mapping[str, str]) -> str:
    """It changes with the rules, and with how they are read: store format 1 misread typed constants in added ones."""
    constants = [term for file, text in sorted(added.items()) for term in _typed_constants(file, text)]
    return hashlib.sha256((repr(rule_files(added)) + "".join(constants)).encode()).hexdigest()[:16]


def program_with(added: Mapping[str, str]) -> Program:
    return _program(tuple(rule_files(added).items()))


def _typed_constants(file: str, text: str) -> Iterator[str]:
    atoms = (atom for rule in read_rules(file, text) for atom in (rule.head, *rule.body.atoms, *rule.negated))
    return (atom.object for atom in atoms if '"^^<' in atom.object)


@cache
def _shipped() -> dict[str, str]:
    return {path.name: path.read_text(encoding="utf-8") for path in sorted(RULES.glob("*.n3"))}


@cache
def _program(files: tuple[tuple[str, str], ...]) -> Program:
    return Program([rule for file, text in files for rule in read_rules(file, text)])


def _stages(rules: Sequence[Rule]) -> Iterator[Stage]:
    upstream = _upstream(rules)
    members = [
        frozenset(other for other in before if index in upstream[other]) for index, before in enumerate(upstream)
    ]
    order = TopologicalSorter(
        {own: {members[other] for other in before} - {own} for own, before in zip(members, upstream, strict=True)}
    )
    order.prepare()
    while ready := order.get_ready():
        yield [_group([rules[index] for index in sorted(own)]) for own in sorted(ready, key=min)]
        order.done(*ready)


def _upstream(rules: Sequence[Rule]) -> list[set[int]]:
    """For each rule, the positions of all the rules that it depends on, however indirectly."""
    needs = [
        {
            index
            for atom in (rule.head, *rule.body.atoms, *rule.negated)
            for index, other in enumerate(rules)
            if other.head.predicate == atom.predicate and other.head.overlaps(atom)
        }
        for rule in rules
    ]
    for middle, beyond in enumerate(needs):
        for direct in needs:
            if middle in direct:
                direct |= beyond
    return needs


def _group(rules: Sequence[Rule]) -> Group:
    group = Group(tuple(rules))
    for rule in rules:
        if any(map(group.concludes, rule.negated)):
            names = ", ".join(dict.fromkeys(f"{other.name} ({other.file})" for other in rules))
            raise InputError(
                Place(rule.file, f"rule {rule.name}"),
                f"its log:notIncludes depends on its own conclusion, through the rules {names}",
            )
    return group
