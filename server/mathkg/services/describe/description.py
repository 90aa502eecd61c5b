"""What the graph says about one resource."""

import re
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass
from weakref import WeakKeyDictionary

from pyoxigraph import NamedNode, Triple

from mathkg.graph.ontology import definitions
from mathkg.graph.resolve import is_named_graph
from mathkg.model.errors import NotFoundError
from mathkg.model.rdf.iris import Iris
from mathkg.model.rdf.ntriples import batched
from mathkg.services.describe.incoming import IncomingPage, incoming_page
from mathkg.store.snapshot import GraphView, Snapshot

_LINK_END = re.compile(r"> <([^ >]*)> \.$", re.MULTILINE)

_REMEMBERED = 50_000
"""Most links lead to the same few types, classes, journals and keywords, so their labels are kept."""

_known: WeakKeyDictionary[GraphView, dict[str, str]] = WeakKeyDictionary()


@dataclass(frozen=True)
class Description:
    """Held as N-Triples, since most are only passed on."""

    resource: NamedNode
    stated: str
    """About the resource and its parts."""
    incoming: IncomingPage
    around: str
    """The incoming links, and the labels of the resources at the other end of each link."""

    def n_triples(self) -> str:
        """Each once, the resource's own first, and the rest grouped by subject."""
        own, stated = f"{self.resource} ", sorted(self.stated.split("\n"))
        lines = [*(line for line in stated if line.startswith(own)), *stated, *sorted(self.around.split("\n"))]
        return "\n".join([*filter(None, dict.fromkeys(lines)), ""])


def describe(snapshot: Snapshot, resource: NamedNode, page: int, page_size: int) -> Description:
    incoming = incoming_page(snapshot, resource, (page - 1) * page_size, page_size)
    if page > 1 and not incoming.links:
        raise NotFoundError(f"there is no page {page}: {resource.value} has {incoming.total:,} incoming links")
    stated, linked = _statements(snapshot, resource)
    linked.update(link.subject.value for link in incoming.links if isinstance(link.subject, NamedNode))
    labels = labels_of(snapshot, {iri for iri in linked if iri.partition("#")[0] != resource.value != iri})
    return Description(resource, stated, incoming, _n_triples(incoming.links) + labels)


def with_parts(view: GraphView, triples: Iterable[Triple], is_part: Callable[[str], bool]) -> Iterator[Triple]:
    """``triples``, then the statements about the parts that they lead to, at any depth."""
    seen: set[NamedNode] = set()
    while True:
        parts = set()
        for triple in triples:
            yield triple
            if isinstance(value := triple.object, NamedNode) and is_part(value.value):
                parts.add(value)
        if not (new := parts - seen):
            return
        seen |= new
        triples = _about(view, sorted(new, key=str))


def is_node(iris: Iris, iri: str) -> bool:
    """Whether ``iri`` stands in for a blank node, which means little without the statement that leads to it."""
    return iri.startswith(iris.base + "node/")


def _statements(view: GraphView, resource: NamedNode) -> tuple[str, set[str]]:
    """About the resource and its parts, and the IRIs that they link to."""
    newest = view.n_triples("describe/statements", subject=resource) + _n_triples(definitions(resource))
    if is_named_graph(view, resource):
        newest += view.n_triples("describe/graph", graph=resource, ledger=view.iris.ledger)
    stated, linked, fragment = "", set[str](), resource.value + "#"
    while newest:
        ends = set(_LINK_END.findall(newest)) - linked
        stated, linked = stated + newest, linked | ends
        parts = batched(NamedNode(iri) for iri in ends if iri.startswith(fragment))
        newest = "".join(view.n_triples("describe/statements", subject=batch) for batch in parts)
    return stated, linked


def _n_triples(triples: Iterable[Triple]) -> str:
    return "".join([f"{triple} .\n" for triple in triples])


def _about(view: GraphView, subjects: Iterable[NamedNode]) -> Iterator[Triple]:
    for batch in batched(subjects):
        yield from (Triple(*row) for row in view.select("core/statements", subject=batch))


def labels_of(snapshot: GraphView, iris: set[str]) -> str:
    """As N-Triples."""
    start = snapshot.iris.base + "doc/"
    documents = {iri for iri in iris if iri.startswith(start) and "#" not in iri}
    titles = snapshot.n_triples("describe/titles", document=map(NamedNode, documents)) if documents else ""
    return titles + _shared_labels(snapshot, iris - documents)


def _shared_labels(snapshot: GraphView, iris: Collection[str]) -> str:
    known = _known.get(snapshot)
    if known is None or len(known) > _REMEMBERED:
        known = _known[snapshot] = {}
    if found := {iri: "" for iri in iris if iri not in known}:
        for line in snapshot.n_triples("describe/labels", resource=list(map(NamedNode, found))).split("\n")[:-1]:
            found[line[1 : line.index(">")]] += line + "\n"
        known.update(found)
    return "".join([known[iri] for iri in iris])
