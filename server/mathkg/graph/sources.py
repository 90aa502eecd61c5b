"""The sources in a store, and what each one gave."""

from collections.abc import Iterator

from pyoxigraph import NamedNode

from mathkg.graph import ledger
from mathkg.graph.core import read_resources
from mathkg.graph.editor import Editor
from mathkg.graph.ledger import Ledger
from mathkg.graph.mapping.source import SOURCE
from mathkg.model.entries import Source
from mathkg.store.snapshot import GraphView


def read_sources(view: GraphView) -> dict[str, Source]:
    found = read_resources(view, SOURCE, [row["source"] for row in view.select("core/sources")])
    return {source.name: source for source in sorted(found.values(), key=lambda source: source.name)}


def write_source(editor: Editor, source: Source) -> None:
    iri = editor.iris.source(source.name)
    editor.replace_core(iri, SOURCE.facts(iri, source, editor.iris))


def documents_of(view: GraphView, source: str) -> Iterator[int]:
    quads = view.quads(None, ledger.SOURCE, view.iris.source(source))
    return filter(None, (view.iris.document_number(str(quad.subject)[1:-1]) for quad in quads))


def graphs_of(view: GraphView, source: str) -> list[NamedNode]:
    return sorted(Ledger(view).subjects(ledger.SOURCE, view.iris.source(source)), key=str)


def claim_graph(editor: Editor, graph: NamedNode, source: str) -> None:
    claim = (str(graph), str(ledger.SOURCE), str(editor.iris.source(source)))
    if claim not in Ledger(editor.view).entry(graph):
        editor.buffer.insert([claim], editor.iris.ledger)


def release_graph(editor: Editor, graph: NamedNode, source: str) -> bool:
    """A graph goes with the last source that gave it. Tells whether it went."""
    editor.buffer.delete([(str(graph), str(ledger.SOURCE), str(editor.iris.source(source)))], editor.iris.ledger)
    editor.flush()
    if orphaned := not Ledger(editor.view).values(graph, ledger.SOURCE):
        editor.drop_graph(graph)
    return orphaned
