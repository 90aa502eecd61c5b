"""How an object becomes triples and comes back."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, Generic, Protocol, TypeVar

from pyoxigraph import Literal, NamedNode

from mathkg.model.rdf.iris import Iris
from mathkg.model.rdf.ntriples import Fact, name

T = TypeVar("T")

Properties = Mapping[str, Sequence[NamedNode | Literal]]
"""The values of one subject, by predicate in N-Triples syntax."""
Statements = Mapping[str, Properties]
"""By the subject's IRI."""


class Output:
    """The triples that are being written for one resource."""

    def __init__(self, iris: Iris, derive: bool) -> None:
        self.iris = iris
        self.derive = derive
        self.facts: list[Fact] = []


class Field(Protocol):
    """How one field is held."""

    @property
    def predicates(self) -> Iterable[str]: ...

    def write(self, subject: str, value: Any, output: Output) -> None: ...

    def read(self, properties: Properties, statements: Statements) -> Any:
        """None if the field is not there."""


class Derived(Generic[T]):
    """Triples computed from an object so that rules and queries can join on them. They are never read back."""

    def __init__(self, predicate: str, values: Callable[[T, str, Iris], Iterable[str]]) -> None:
        """``values`` gets the object, its own term and the store's IRIs, and gives terms."""
        self.predicate = name(predicate)
        self.values = values


class Shape(Generic[T]):
    """The mapping of one dataclass to triples and back, as a table of its fields."""

    def __init__(self, kind: type[T], /, *derived: Derived[T], **fields: Field) -> None:
        self.kind = kind
        self.fields = fields
        self.derived = derived
        self._readers: dict[str, list[str]] = defaultdict(list)
        for field_name, field in fields.items():
            for predicate in field.predicates:
                self._readers[predicate].append(field_name)

    @property
    def predicates(self) -> frozenset[str]:
        """All that this shape and its parts can write."""
        held = (predicate for field in self.fields.values() for predicate in field.predicates)
        return frozenset((*held, *(derived.predicate for derived in self.derived)))

    def facts(self, iri: NamedNode, value: T, iris: Iris, *, derive: bool = True) -> list[Fact]:
        output = Output(iris, derive)
        self.write(str(iri), value, output)
        return output.facts

    def write(self, subject: str, value: T, output: Output) -> None:
        fields = self.fields
        for field, content in vars(value).items():
            if content is not None and (content or isinstance(content, int | str)):
                fields[field].write(subject, content, output)
        for derived in self.derived if output.derive else ():
            for term in derived.values(value, subject, output.iris):
                output.facts.append((subject, derived.predicate, term))

    def read(self, iri: str, statements: Statements) -> T:
        return self.kind(**self.contents(statements.get(iri, {}), statements))

    def contents(self, properties: Properties, statements: Statements) -> dict[str, Any]:
        present = {name for predicate in properties for name in self._readers.get(predicate, ())}
        found = ((name, self.fields[name].read(properties, statements)) for name in present)
        return {name: content for name, content in found if content is not None}
