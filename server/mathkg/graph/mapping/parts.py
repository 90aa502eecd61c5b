"""Fields that hold other objects. A part's IRI is a fragment of its owner's, so the owner is replaced as a unit."""

from typing import Any

from mathkg.graph.mapping.shape import Output, Properties, Shape, Statements
from mathkg.graph.mapping.values import integer
from mathkg.model.rdf.ntriples import name

_POSITION = name("schema:position")


class Parts:
    """An ordered list: ``#reference1``, ``#reference2``, and within a part ``#series1-issn1``."""

    def __init__(self, predicate: str, fragment: str, shape: Shape[Any], *, numbered: bool = False) -> None:
        """With ``numbered``, the order is also stated as ``schema:position``, for queries."""
        self.predicate = name(predicate)
        self.fragment = fragment
        self.shape = shape
        self.numbered = numbered
        self.predicates = (self.predicate, *shape.predicates, *([_POSITION] if numbered else []))

    def write(self, subject: str, value: Any, output: Output) -> None:
        stem = f"{subject[:-1]}{'-' if '#' in subject else '#'}{self.fragment}"
        for position, part in enumerate(value, 1):
            node = f"{stem}{position}>"
            output.facts.append((subject, self.predicate, node))
            if self.numbered:
                output.facts.append((node, _POSITION, integer(position)))
            self.shape.write(node, part, output)

    def read(self, properties: Properties, statements: Statements) -> Any:
        if not (nodes := properties.get(self.predicate)):
            return None
        in_order = sorted((node.value for node in nodes), key=lambda iri: (len(iri), iri))
        return tuple(self.shape.read(iri, statements) for iri in in_order)


class Part(Parts):
    """At most one."""

    def write(self, subject: str, value: Any, output: Output) -> None:
        super().write(subject, (value,), output)

    def read(self, properties: Properties, statements: Statements) -> Any:
        parts = super().read(properties, statements)
        return parts and parts[0]
