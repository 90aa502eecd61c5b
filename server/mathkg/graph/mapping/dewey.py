"""Links to the Dewey Decimal Classification. It has no IRIs that resolve, so its classes get local placeholders."""

from collections.abc import Iterable, Iterator

from mathkg.model.rdf.iris import Iris
from mathkg.model.rdf.ntriples import Fact, literal, name, typed

_NOTATION = "<http://dewey.info/schema/terms/Notation>"


def dewey_facts(links: Iterable[tuple[str, str]], iris: Iris) -> Iterator[Fact]:
    """A link is a class in N-Triples syntax and a Dewey number."""
    for node, notation in links:
        placeholder = f"<{iris.mint('dewey', notation)}>"
        yield node, name("skos:relatedMatch"), placeholder
        yield placeholder, name("rdf:type"), name("skos:Concept")
        yield placeholder, name("skos:notation"), typed(notation, _NOTATION)
        yield placeholder, name("rdfs:label"), literal(f"Dewey {notation}")
