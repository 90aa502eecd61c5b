"""Property paths, as tables of their two ends."""

from dataclasses import replace

from mathkg.columns.sparql.algebra import Node, Path, UntranslatableError
from mathkg.columns.sql.joins import distinct, joined, united
from mathkg.columns.sql.scans import END, PREDICATE, START, Triples, matched
from mathkg.columns.sql.statement import Relation, Statement
from mathkg.columns.sql.terms import Term

_MIDDLE = " middle"


def may_be_empty(path: Node | Path) -> bool:
    """Whether it leads from every node to itself."""
    if not isinstance(path, Path):
        return False
    inner = [may_be_empty(part) for part in path.parts]
    return path.operator in "*?" or (all(inner) if path.operator == "/" else any(inner))


class Paths:
    """The translator of the paths of one statement. Each gives the variables ``START`` and ``END``."""

    def __init__(self, statement: Statement, triples: Triples) -> None:
        self._statement, self._triples = statement, triples

    def from_nodes(self, nodes: Relation, path: Node | Path, *, backwards: bool) -> Relation:
        """The ways from the nodes in ``START``. ``END`` is where they lead, or ``backwards`` where they come from."""
        return self._follow(replace(nodes, terms=dict.fromkeys((START, END), nodes.terms[START])), path, backwards)

    def whole(self, path: Node | Path) -> Relation:
        if may_be_empty(path):
            return self.from_nodes(self._nodes(), path, backwards=False)
        return self._follow(None, path, False)

    def _nodes(self) -> Relation:
        scans = {own: self._triples.scan(self._statement, None) for own in (START, END)}
        ends = [replace(found, terms={START: found.terms[own]}) for own, found in scans.items()]
        return distinct(self._statement, united(self._statement, ends))

    def _follow(self, ways: Relation | None, path: Node | Path, backwards: bool) -> Relation:
        """Each of the ways so far, continued along the path. None begins anywhere."""
        statement = self._statement
        if not isinstance(path, Path) or path.operator == "!":
            return self._continued(ways, self._step(path, backwards))
        if path.operator == "^":
            return self._follow(ways, path.parts[0], not backwards)
        if path.operator == "/":
            for part in reversed(path.parts) if backwards else path.parts:
                ways = self._follow(ways, part, backwards)
            assert ways
            return ways
        if not ways and may_be_empty(path):
            raise UntranslatableError("a path that may be empty at its start")
        if path.operator == "|":
            return distinct(statement, united(statement, [self._follow(ways, each, backwards) for each in path.parts]))
        if path.operator == "?":
            assert ways
            return distinct(statement, united(statement, [ways, self._follow(ways, path.parts[0], backwards)]))
        first = ways if ways and path.operator == "*" else self._follow(ways, path.parts[0], backwards)
        return self._repeated(first, path.parts[0], backwards)

    def _step(self, path: Node | Path, backwards: bool) -> Relation:
        statement = self._statement
        if isinstance(path, Path):
            if any(isinstance(part, Path) for part in path.parts):
                raise UntranslatableError("an inverse in a negated property set")
            excluded = ", ".join(statement.bind(part.value) for part in path.parts if not isinstance(part, str | Path))
            found = self._triples.scan(statement, None, [f"p NOT IN ({excluded})"])
            found = replace(found, terms={name: term for name, term in found.terms.items() if name != PREDICATE})
        else:
            assert not isinstance(path, str)
            found = self._triples.scan(statement, path.value)
        return matched(statement, found, {START: END, END: START}) if backwards else found

    def _continued(self, ways: Relation | None, step: Relation) -> Relation:
        if not ways:
            return step
        onward = matched(self._statement, step, {START: _MIDDLE, END: END})
        both = joined(onward, matched(self._statement, ways, {START: START, END: _MIDDLE}))
        return replace(both, terms={name: both.terms[name] for name in (START, END)})

    def _repeated(self, first: Relation, path: Node | Path, backwards: bool) -> Relation:
        """UNION drops the ways that are known, so a cycle ends."""
        if may_be_empty(path):
            raise UntranslatableError("the repetition of a path that may be empty")
        statement, step = self._statement, self._follow(None, path, backwards)
        table, kinds = (
            statement.name(),
            {START: first.terms[START].kinds, END: first.terms[END].kinds | step.terms[END].kinds},
        )
        name = statement.name
        terms = {end: Term(kinds[end], name(), name(), name(), name(), may_be_null=False) for end in (START, END)}
        longer = self._continued(Relation(table, terms), step)
        start, more = (
            f"SELECT {_parts(each.terms[START], each.terms[END])} FROM {each.sql}" for each in (first, longer)
        )
        definition = f"{table}({_parts(*terms.values())}) AS ({start} UNION {more})"
        return statement.select(terms, f"(WITH RECURSIVE {definition} SELECT * FROM {table})")


def _parts(*terms: Term) -> str:
    return ", ".join(part for term in terms for part in (term.text, term.type, term.kind, term.full_key))
