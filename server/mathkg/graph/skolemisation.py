"""RDF from outside, in the form in which the store holds it."""

from collections.abc import Iterable, Iterator
from hashlib import blake2b

from pyoxigraph import BlankNode, Literal, NamedNode, Quad, Store, Triple

from mathkg.model.rdf.iris import Iris
from mathkg.model.rdf.ntriples import Fact
from mathkg.model.rdf.vocabulary import term

_KEPT_AS_WRITTEN = {term("xsd:string"), term("rdf:langString")}


def skolemised_facts(triples: Iterable[Triple], graph: NamedNode, iris: Iris) -> Iterator[Fact]:
    """Blank nodes get IRIs in order of appearance, so the same file always gives the same triples."""
    stem = blake2b(graph.value.removeprefix(iris.base).encode(), digest_size=6).hexdigest()
    nodes: dict[BlankNode, str] = {}

    def text(node: object) -> str:
        if isinstance(node, BlankNode):
            return nodes.setdefault(node, f"<{iris.base}node/{stem}-{len(nodes) + 1}>")
        if isinstance(node, Triple):
            return f"<<( {text(node.subject)} {node.predicate} {text(node.object)} )>>"
        return str(canonical(node) if isinstance(node, Literal) else node)

    return ((text(triple.subject), str(triple.predicate), text(triple.object)) for triple in triples)


def canonical(value: Literal) -> object:
    """A literal as the store gives it back, which turns ``01`` into ``1``. Only so does it compare as text."""
    if value.datatype in _KEPT_AS_WRITTEN:
        return value
    store = Store()
    store.add(Quad(value.datatype, value.datatype, value))
    return next(iter(store)).object
