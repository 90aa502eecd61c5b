"""The part of SPARQL's algebra that the columns can run. A variable is its name, and a constant an RDF term."""

from collections.abc import Iterator
from dataclasses import dataclass

from mathkg.columns.kinds import Constant

Node = str | Constant
HIDDEN = " "
"""Begins the name of a variable that stands for a blank node, or for a step of a path."""


class UntranslatableError(Exception):
    """The columns cannot be shown to give Oxigraph's answer, so Oxigraph must. The text says what is in the way."""


@dataclass(frozen=True)
class Call:
    """An operator, a function by its name in capitals, or a cast by its IRI."""

    name: str
    arguments: tuple["Expression", ...]


@dataclass(frozen=True)
class Aggregate:
    name: str
    argument: "Expression | None"
    """None for ``*``."""
    is_distinct: bool
    separator: str = " "


@dataclass(frozen=True)
class Exists:
    pattern: "Pattern"


Expression = Node | Call | Aggregate | Exists


@dataclass(frozen=True)
class Path:
    """One of the operators ``^ / | * + ? !`` with its operands."""

    operator: str
    parts: tuple["Path | Node", ...]


@dataclass(frozen=True, eq=False)
class Triple:
    subject: Node
    predicate: Node | Path
    object: Node
    subjects: tuple[Constant, ...] | None = None
    objects: tuple[Constant, ...] | None = None
    """All that a ``VALUES`` block leaves for the variable, if there is one."""


@dataclass(frozen=True, eq=False)
class Values:
    variables: tuple[str, ...]
    rows: tuple[tuple[Constant | None, ...], ...]


@dataclass(frozen=True, eq=False)
class Join:
    parts: tuple["Pattern", ...]


@dataclass(frozen=True, eq=False)
class Union:
    parts: tuple["Pattern", ...]


@dataclass(frozen=True, eq=False)
class Optional:
    pattern: "Pattern"
    optional: "Pattern"
    conditions: tuple[Expression, ...]


@dataclass(frozen=True, eq=False)
class Minus:
    pattern: "Pattern"
    excluded: "Pattern"


@dataclass(frozen=True, eq=False)
class Filter:
    pattern: "Pattern"
    conditions: tuple[Expression, ...]


@dataclass(frozen=True, eq=False)
class Bind:
    pattern: "Pattern"
    variable: str
    expression: Expression


@dataclass(frozen=True, eq=False)
class Select:
    pattern: "Pattern"
    projection: tuple[tuple[str, Expression], ...]
    """Each variable with its expression, which may be the variable itself."""
    is_distinct: bool = False
    groups: tuple[tuple[str, Expression], ...] | None = None
    """None if it does not aggregate."""
    having: tuple[Expression, ...] = ()
    order: tuple[tuple[Expression, bool], ...] = ()
    """Each with whether it descends."""
    offset: int = 0
    limit: int | None = None
    values: Values | None = None
    """The block at its end."""


Pattern = Triple | Values | Join | Union | Optional | Minus | Filter | Bind | Select


def in_scope(pattern: Pattern) -> list[str]:
    """The variables that it can bind."""
    match pattern:
        case Triple():
            names = [each for each in (pattern.subject, pattern.predicate, pattern.object) if isinstance(each, str)]
        case Values():
            names = list(pattern.variables)
        case Join() | Union():
            names = [name for part in pattern.parts for name in in_scope(part)]
        case Optional():
            names = in_scope(pattern.pattern) + in_scope(pattern.optional)
        case Bind():
            names = [*in_scope(pattern.pattern), pattern.variable]
        case Select():
            names = [name for name, _ in pattern.projection]
        case _:
            names = in_scope(pattern.pattern)
    return list(dict.fromkeys(names))


def within(expression: Expression) -> Iterator[Expression]:
    """It and its operands at any depth, but not those of an aggregate."""
    yield expression
    for argument in expression.arguments if isinstance(expression, Call) else ():
        yield from within(argument)


def mentioned(thing: object) -> set[str]:
    """Every variable in a pattern or an expression, in scope or not."""
    if isinstance(thing, str):
        return {thing}
    if isinstance(thing, Call | Aggregate | Path):
        thing = thing.arguments if isinstance(thing, Call) else thing.argument if isinstance(thing, Aggregate) else ()
        return mentioned(thing)
    if isinstance(thing, Values):
        return set(thing.variables)
    parts = thing if isinstance(thing, tuple) else vars(thing).values() if hasattr(thing, "__dict__") else ()
    return set[str]().union(*map(mentioned, parts))
