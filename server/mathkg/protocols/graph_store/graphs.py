"""Reading any named graph whole, and changing the overlays that hold loaded RDF."""

import secrets
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import partial
from hashlib import blake2b
from itertools import chain
from pathlib import Path
from typing import Any

from pyoxigraph import BlankNode, NamedNode, Triple

from mathkg.graph import ledger
from mathkg.graph.ledger import Ledger
from mathkg.graph.sources import documents_of, graphs_of, release_graph
from mathkg.ingest.collectors import take_in
from mathkg.ingest.intake import IntakeOptions
from mathkg.ingest.transaction import Writer
from mathkg.model.entries import GraphEntry, Notice, Source, source_name
from mathkg.model.errors import NotFoundError, Place
from mathkg.model.rdf.iris import Iris
from mathkg.model.rdf.vocabulary import PREFIXES
from mathkg.services.output_file import compressing
from mathkg.store.cache import cached_file
from mathkg.store.snapshot import GraphView, Snapshot
from mathkg.writers import rdf


@dataclass(frozen=True)
class Overlay:
    source: str
    name: str

    @classmethod
    def nearest(cls, graph: NamedNode, iris: Iris) -> "Overlay":
        """The overlay that ``graph`` is, or else the one to use in its place."""
        path = graph.value.removeprefix(iris.graph("rdf", "").value).split("://")[-1]
        source, _, name = path.partition("/")
        return cls(source_name(source), source_name(name or source))

    def graph(self, iris: Iris) -> NamedNode:
        return iris.graph("rdf", self.source, self.name)


def has_graph(view: GraphView, graph: NamedNode) -> bool:
    """An empty overlay is known only to the ledger."""
    return view.store.contains_named_graph(graph) or bool(Ledger(view).values(graph, ledger.SOURCE))


def require_graph(view: GraphView, graph: NamedNode) -> None:
    if not has_graph(view, graph):
        raise NotFoundError(f"the store has no graph {graph.value}")


def triples_in(view: GraphView, graph: NamedNode) -> Iterator[Triple]:
    return (quad.triple for quad in view.store.quads_for_pattern(None, None, None, graph))


def graph_file_name(graph: NamedNode, syntax: rdf.RdfSyntax) -> str:
    return f"graph-{blake2b(graph.value.encode(), digest_size=16).hexdigest()}.{syntax.suffix}.gz"


def graph_file(snapshot: Snapshot, graph: NamedNode, syntax: rdf.RdfSyntax) -> Path:
    """Compressed, and built when it is first asked for."""
    return cached_file(snapshot, graph_file_name(graph, syntax), partial(_write, snapshot, graph, syntax))


def _write(view: GraphView, graph: NamedNode, syntax: rdf.RdfSyntax, path: Path) -> None:
    with compressing(path) as output:
        rdf.write(triples_in(view, graph), output, syntax, PREFIXES)


def store_overlay(
    writer: Writer, overlay: Overlay, place: Place, triples: Iterable[Triple], *, merge: bool
) -> tuple[bool, list[Notice]]:
    """Tells whether the overlay is new, and what the intake had to say."""
    action = f"{'add to' if merge else 'put'} the graph {overlay.source}/{overlay.name}"
    with writer.transaction(action[:100]) as transaction:
        draft = transaction.draft
        is_new = not has_graph(draft, graph := overlay.graph(draft.iris))
        if merge and not is_new:
            named = partial(_named, draft.iris, secrets.token_bytes(16))
            triples = chain(triples_in(draft, graph), map(named, triples))
        entry = GraphEntry(place, Source(overlay.source), overlay.name, triples)
        return is_new, take_in(transaction, [entry], IntakeOptions(strict=True)).notices


def _named(iris: Iris, salt: bytes, node: Any) -> Any:
    """The intake numbers blank nodes from 1, which would make them the ones that the graph has already."""
    if isinstance(node, BlankNode):
        return NamedNode(iris.mint("node", blake2b(node.value.encode(), digest_size=12, salt=salt).hexdigest()))
    return Triple(*(_named(iris, salt, part) for part in node)) if isinstance(node, Triple) else node


def delete_overlay(writer: Writer, overlay: Overlay) -> None:
    """A source that gave nothing else goes too."""
    with writer.transaction(f"delete the graph {overlay.source}/{overlay.name}"[:100]) as transaction:
        draft, editor = transaction.draft, transaction.editor
        require_graph(draft, graph := overlay.graph(draft.iris))
        release_graph(editor, graph, overlay.source)
        if not graphs_of(draft, overlay.source) and not any(documents_of(draft, overlay.source)):
            editor.replace_core(draft.iris.source(overlay.source), ())
