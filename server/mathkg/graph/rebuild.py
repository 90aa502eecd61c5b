"""Carrying all that was asserted, and nothing that was concluded, into a new store."""

from collections.abc import Iterable, Iterator

from pyoxigraph import NamedNode, Quad

from mathkg.graph.assertions import is_asserting
from mathkg.graph.core import core_quads
from mathkg.graph.editor import Editor
from mathkg.model.rdf.iris import KINDS
from mathkg.model.rdf.ntriples import Fact, batched, fact_of
from mathkg.store.snapshot import GraphView


def named_graphs(view: GraphView) -> Iterator[NamedNode]:
    return (graph for graph in view.store.named_graphs() if isinstance(graph, NamedNode))


def copy_assertions(old: GraphView, editor: Editor) -> None:
    """Minted IRIs move to the editor's base URL."""
    minted = tuple(f"<{old.iris.base}{kind}/" for kind in KINDS)

    def moved(term: str) -> str:
        return f"<{editor.iris.base}{term[len(old.iris.base) + 1 :]}" if term.startswith(minted) else term

    def facts(quads: Iterable[Quad]) -> Iterator[Fact]:
        return ((moved(subject), moved(predicate), moved(value)) for subject, predicate, value in map(fact_of, quads))

    for batch in batched(facts(core_quads(old))):
        editor.add_core(batch)
    for graph in named_graphs(old):
        target = NamedNode(moved(str(graph))[1:-1])
        contents = facts(old.store.quads_for_pattern(None, None, None, graph))
        if is_asserting(graph, old.iris):
            editor.replace_graph(target, contents)
        elif graph != old.iris.additions:
            for batch in batched(contents):
                editor.buffer.insert(batch, target)
