"""What the graph says about one resource."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from pyoxigraph import NamedNode, Triple

from mathkg.graph.iris import Iris
from mathkg.graph.ledger import Ledger
from mathkg.graph.ntriples import batched
from mathkg.graph.snapshot import GraphView, Snapshot
from mathkg.library.incoming import IncomingPage, incoming_page
from mathkg.library.labels import labels_of
from mathkg.library.ontology import definitions
from mathkg.model.errors import NotFoundError
from mathkg.model.msc import VERSIONS


@dataclass(frozen=True)
class Description:
    resource: NamedNode
    statements: list[Triple]
    """About the resource and its parts."""
    incoming: IncomingPage
    labels: list[Triple]
    """Of the resources at the other end of each link."""

    def triples(self) -> list[Triple]:
        """Each once, the resource's own first, and the rest grouped by subject."""
        stated = {str(triple): triple for triple in self.statements}
        around = {str(triple): triple for triple in (*self.incoming.links, *self.labels)}
        own, texts = f"{self.resource} ", sorted(stated)
        order = dict.fromkeys([*(text for text in texts if text.startswith(own)), *texts, *sorted(around)])
        return list(map((around | stated).__getitem__, order))


def is_known(view: GraphView, resource: NamedNode) -> bool:
    """Whether there is something to say about ``resource``, if only that it was removed."""
    return bool(
        list(view.select("describe/mentioned", resource=resource))
        or definitions(resource)
        or _is_graph(view, resource)
        or Ledger(view).removal(resource)
    )


def describe(snapshot: Snapshot, resource: NamedNode, page: int, page_size: int) -> Description:
    incoming = incoming_page(snapshot, resource, (page - 1) * page_size, page_size)
    if page > 1 and not incoming.links:
        raise NotFoundError(f"there is no page {page}: {resource.value} has {incoming.total:,} incoming links")
    statements, described, linked = _statements(snapshot, resource)
    linked.update(link.subject for link in incoming.links if isinstance(link.subject, NamedNode))
    return Description(resource, statements, incoming, list(labels_of(snapshot, linked - described)))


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


def msc_versions(view: GraphView) -> list[str]:
    return [row["version"].value for row in view.select("describe/schemes") if row["version"].value in VERSIONS]


def _statements(view: GraphView, resource: NamedNode) -> tuple[list[Triple], set[NamedNode], set[NamedNode]]:
    """About the resource and its parts; then their subjects, and all that they link to."""
    fragment, defined = resource.value + "#", definitions(resource)
    statements = [*defined, *_about(view, [resource])]
    if _is_graph(view, resource):
        statements += view.construct("describe/graph", graph=resource, ledger=view.iris.ledger)
    described = {resource, *(triple.subject for triple in defined if isinstance(triple.subject, NamedNode))}
    linked, newest = set[NamedNode](), statements
    while newest:
        ends = {end for triple in newest if isinstance(end := triple.object, NamedNode)} - linked
        parts = {end for end in ends if end.value.startswith(fragment)}
        linked |= ends
        described |= parts
        newest = list(_about(view, parts))
        statements = statements + newest
    return statements, described, linked


def _is_graph(view: GraphView, resource: NamedNode) -> bool:
    return view.store.contains_named_graph(resource) and bool(list(view.select("core/graph-sample", graph=resource)))


def _about(view: GraphView, subjects: Iterable[NamedNode]) -> Iterator[Triple]:
    for batch in batched(subjects):
        yield from (Triple(*row) for row in view.select("core/statements", subject=batch))
