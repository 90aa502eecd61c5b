"""Finding out afterwards why a triple holds. Nothing is recorded while the rules run, so writes pay nothing for it."""

from collections import defaultdict, deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice

from pyoxigraph import QuerySolutions, Store

from mathkg.graph.inference import sparql
from mathkg.graph.inference.program import Program
from mathkg.graph.inference.rule import Rule
from mathkg.model.rdf.ntriples import Fact


@dataclass(frozen=True)
class Step:
    """One application of a rule in a proof."""

    conclusion: Fact
    rule: Rule
    binding: dict[str, str]

    @property
    def premises(self) -> list[Fact]:
        return [atom.ground(self.binding) for atom in self.rule.body.atoms]


class TooManyStepsError(Exception):
    pass


Proof = dict[Fact, Step | None]
"""For each triple the step that concludes it, or None if it is asserted. The steps never lead in a circle."""


def prove(store: Store, program: Program, goal: Fact, is_asserted: Callable[[Fact], bool], max_steps: int) -> Proof:
    """Searches breadth first, so the proof is a short one. It lacks ``goal`` if these rules do not conclude it."""
    proof: Proof = {}
    waiting: dict[Fact, list[Step]] = defaultdict(list)
    queue, seen = deque([goal]), {goal}
    while queue and goal not in proof:
        if is_asserted(fact := queue.popleft()):
            _settle(fact, None, proof, waiting)
            continue
        for step in _steps(store, program, fact):
            if (max_steps := max_steps - 1) < 0:
                raise TooManyStepsError
            for premise in step.premises:
                waiting[premise].append(step)
                if premise not in seen:
                    seen.add(premise)
                    queue.append(premise)
            if all(premise in proof for premise in step.premises):
                _settle(fact, step, proof, waiting)
    return proof


def _settle(fact: Fact, step: Step | None, proof: Proof, waiting: dict[Fact, list[Step]]) -> None:
    """A step counts only once all its premises do, which is what rules out circles."""
    ready = deque([(fact, step)])
    while ready:
        fact, step = ready.popleft()
        if fact not in proof:
            proof[fact] = step
            ready += [(later.conclusion, later) for later in waiting[fact] if set(later.premises) <= proof.keys()]


def _steps(store: Store, program: Program, fact: Fact) -> Iterator[Step]:
    """Outside recursion any one step will do, since its premises cannot depend on its conclusion."""
    for group in (group for stage in program.stages for group in stage):
        steps = (step for rule in group.rules for step in _steps_by(store, rule, fact))
        yield from steps if group.recursive else islice(steps, 1)


def _steps_by(store: Store, rule: Rule, fact: Fact) -> Iterator[Step]:
    if (given := rule.head.match(fact)) is not None:
        rows = store.query(sparql.matches(rule, given))
        assert isinstance(rows, QuerySolutions)
        variables = rows.variables
        for row in rows:
            yield Step(fact, rule, {str(name): str(row[name]) for name in variables if row[name] is not None})
