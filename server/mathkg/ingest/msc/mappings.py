"""Keeps a graph of mappings for each two neighbouring MSC versions in the store."""

from collections.abc import Iterable
from itertools import chain, combinations, pairwise

from pyoxigraph import NamedNode

from mathkg.graph.editor import Editor
from mathkg.graph.mapping.changes import change_facts, match_facts, read_changes, stored_versions, table_graphs
from mathkg.graph.mapping.scheme import read_scheme
from mathkg.graph.sources import release_graph
from mathkg.ingest.msc.comparison import compare
from mathkg.model.msc.classes import VERSIONS
from mathkg.model.rdf.iris import Iris


def affects_mappings(graph: NamedNode, iris: Iris) -> bool:
    return graph in map(iris.scheme_graph, VERSIONS) or graph.value.startswith(iris.graph("conversion", "").value)


def refresh_mappings(editor: Editor) -> None:
    """They are drawn from what the store holds, so the order of loading cannot matter."""
    editor.flush()
    view, versions = editor.view, stored_versions(editor.view)
    schemes = {version: read_scheme(view, version) for version in versions} if len(versions) > 1 else {}
    for old, new in combinations(VERSIONS, 2):
        graph = editor.iris.graph("mappings", old, new)
        if (old, new) in pairwise(versions):
            table = [row for each in table_graphs(view, old, new) for row in read_changes(view, each)]
            found = compare(schemes[old], schemes[new], table)
            facts = chain(change_facts(graph, old, new, found.changes), match_facts(old, new, found.matches))
            editor.replace_graph(graph, facts)
        elif view.store.contains_named_graph(graph):
            editor.drop_graph(graph)


def release_graphs(editor: Editor, graphs: Iterable[NamedNode], source: str) -> int:
    """Take back a source's graphs, and with them any mappings that rest on them. Tells how many went."""
    gone = [graph for graph in graphs if release_graph(editor, graph, source)]
    if any(affects_mappings(graph, editor.iris) for graph in gone):
        refresh_mappings(editor)
    return len(gone)
