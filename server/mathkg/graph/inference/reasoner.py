"""Keeping the expanded graph equal to the fixpoint of the rules, at a cost that follows the size of the change.

Each group of rules first takes back what has lost its support, then adds what has gained some ("delete and rederive").
Later groups see only the net result. Where a predicate has changed too much to follow, its rules run in full.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from pyoxigraph import Store

from mathkg.graph.editor import Editor
from mathkg.graph.inference import evaluate, sparql
from mathkg.graph.inference.program import Group, Stage
from mathkg.graph.inference.rule import Atom, Rule
from mathkg.model.rdf.ntriples import Fact, batched

_FEW = 200


class Reasoner:
    """The rule engine. After a write, it takes back the conclusions that lost their support and adds the new ones."""

    def __init__(self, editor: Editor, before: Store | None) -> None:
        """``before`` is the graph without the editor's changes, with its conclusions all there."""
        self.editor = editor
        self.delta = editor.delta
        self.before = before

    @property
    def now(self) -> Store:
        return self.editor.view.store

    def run(self, stages: Iterable[Stage]) -> None:
        self.editor.flush()
        for groups in stages:
            stage = [group for group in groups if self.before is None or self.delta.touches(group.predicates)]
            for group in stage:
                self._take_back(group)
            self.editor.flush()
            self._add([rule for group in stage if not group.recursive for rule in group.rules])
            for group in stage:
                if group.recursive:
                    self._add_to_fixpoint(group)
            self.editor.flush()

    def _take_back(self, group: Group) -> None:
        if self.before is None:
            return
        if group.recursive:
            # Conclusions can prop each other up, so all that depends on a loss goes before anything is checked.
            self.editor.retract_unless_asserted(_closure(self.before, group, set(self._suspects(self.before, group))))
            self.editor.flush()
            return
        for batch in batched(self._suspects(self.before, group)):
            self.editor.retract_unless_asserted(set(batch) - evaluate.supported(self.now, group.rules, batch))

    def _suspects(self, before: Store, group: Group) -> Iterator[Fact]:
        for rule in group.rules:
            if any(atom.predicate in self.delta.wholesale for atom in rule.negated):
                yield from evaluate.conclusions(before, rule)
                continue
            for atom in rule.body.atoms:
                yield from evaluate.conclusions_through(before, rule, atom, self.delta.removed(atom.predicate))
            for atom in rule.negated:
                yield from evaluate.conclusions_through(before, rule, atom, self.delta.added(atom.predicate))

    def _add(self, rules: Sequence[Rule]) -> None:
        in_full = list(filter(self._runs_in_full, rules))
        self.editor.conclude(fact for rule in rules if rule not in in_full for fact in self._gains(rule))
        self.editor.conclude_all(self._in_full(in_full))

    def _add_to_fixpoint(self, group: Group) -> None:
        if any(map(self._runs_in_full, group.rules)):
            rules = group.rules
            while self.editor.conclude_all(self._in_full(rules, only_new=True)):
                self.editor.flush()
                rules = group.fed_back
            return
        new = self.editor.conclude(fact for rule in group.rules for fact in self._gains(rule))
        while new:
            self.editor.flush()
            new = self.editor.conclude(_one_step(self.now, group, new))

    def _in_full(self, rules: Iterable[Rule], *, only_new: bool = False) -> list[tuple[str, str]]:
        """Most rules have a triple that matches little or nothing. Starting there saves scanning the others."""
        queries = []
        for rule in rules:
            sizes = {atom: evaluate.matches_up_to(self.now, atom, _FEW) for atom in rule.body.atoms}
            if sizes[rarest := min(sizes, key=sizes.__getitem__)]:
                query = sparql.all_ends(self._simplified(rule), first=rarest, only_new=only_new)
                queries.append((rule.head.predicate, query))
        return queries

    def _simplified(self, rule: Rule) -> Rule:
        """Without the exceptions that nothing in the graph could meet."""
        absent = [
            exception
            for exception in rule.body.absent
            if all(evaluate.matches_up_to(self.now, atom, 1) for atom in exception.atoms)
        ]
        return replace(rule, body=replace(rule.body, absent=tuple(absent)))

    def _runs_in_full(self, rule: Rule) -> bool:
        return self.before is None or any(atom.predicate in self.delta.wholesale for atom in rule.body.atoms)

    def _is_mostly_new(self, predicate: str) -> bool:
        added = self.delta.added_count(predicate)
        return added >= _FEW and evaluate.matches_up_to(self.now, Atom("?s", predicate, "?o"), 2 * added) < 2 * added

    def _gains(self, rule: Rule) -> Iterator[Fact]:
        if self._is_mostly_new(rule.body.atoms[0].predicate):
            # One pass over the first triple's matches beats following each of the rule's triples in turn.
            yield from evaluate.conclusions(self.now, rule)
            return
        for batch in batched(self.delta.removed(rule.head.predicate)):
            yield from evaluate.supported(self.now, [rule], batch)
        for atom in rule.body.atoms:
            yield from evaluate.conclusions_through(self.now, rule, atom, self.delta.added(atom.predicate))
        for atom in rule.negated:
            yield from evaluate.conclusions_through(self.now, rule, atom, self.delta.removed(atom.predicate))


def _one_step(store: Store, group: Group, facts: Iterable[Fact]) -> Iterator[Fact]:
    for rule in group.rules:
        for atom in rule.body.atoms:
            yield from evaluate.conclusions_through(store, rule, atom, facts)


def _closure(store: Store, group: Group, facts: set[Fact]) -> set[Fact]:
    new = facts
    while new := set(_one_step(store, group, new)) - facts:
        facts = facts | new
    return facts
