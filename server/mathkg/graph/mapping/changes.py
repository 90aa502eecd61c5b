"""Changes between two MSC versions as triples: the rows of a conversion table, and the mappings that follow."""

from collections.abc import Iterable, Iterator

from pyoxigraph import NamedNode

from mathkg.model.msc.changes import Change, Kind
from mathkg.model.msc.classes import VERSIONS
from mathkg.model.rdf.iris import class_iri, scheme_iri
from mathkg.model.rdf.ntriples import Fact, literal, name
from mathkg.store.snapshot import GraphView


def change_facts(graph: NamedNode, old: str, new: str, changes: Iterable[Change]) -> Iterator[Fact]:
    yield str(graph), name("mkg:oldScheme"), str(scheme_iri(old))
    yield str(graph), name("mkg:newScheme"), str(scheme_iri(new))
    for number, change in enumerate(sorted(set(changes)), 1):
        node = f"<{graph.value}#change{number}>"
        yield node, name("mkg:changeKind"), literal(change.kind)
        yield from ((node, name("mkg:oldCode"), literal(code)) for code in change.old)
        yield from ((node, name("mkg:newCode"), literal(code)) for code in change.new)
        if change.remark:
            yield node, name("mkg:changeRemark"), literal(change.remark)


def match_facts(old: str, new: str, matches: dict[tuple[str, str], str]) -> Iterator[Fact]:
    """``matches`` say, for an old and a new code, what the new class has the old one as."""
    for (old_code, new_code), match in matches.items():
        yield str(class_iri(new, new_code)), name(match), str(class_iri(old, old_code))


def read_changes(view: GraphView, graph: NamedNode) -> list[Change]:
    return sorted(
        Change(Kind(kind.value), _codes(old.value), _codes(new.value), remark.value)
        for kind, old, new, remark in view.select("msc/changes", graph=graph)
    )


def _codes(listed: str) -> tuple[str, ...]:
    return tuple(sorted(listed.split()))


def table_graphs(view: GraphView, old: str | None = None, new: str | None = None) -> list[NamedNode]:
    """The conversion tables between two versions, or all of them."""
    start = view.iris.graph("conversion", *filter(None, (old, new))).value + "/"
    return [row["graph"] for row in view.select("msc/change-graphs") if row["graph"].value.startswith(start)]


def stored_versions(view: GraphView) -> list[str]:
    """Those that were loaded as classes. Loaded RDF that merely speaks of a version does not count."""
    return [version for version in VERSIONS if view.store.contains_named_graph(view.iris.scheme_graph(version))]
