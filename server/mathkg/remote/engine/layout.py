"""How a store is laid out in an external engine.

Virtuoso has no default graph, so ours becomes ``graph/expanded``. Named graphs keep their names. ``graph/published``
describes itself:

<graph/published>  mkg:revision 7 ; mkg:token "..." ;       # the snapshot that was last published whole
                   mkg:underWay "..." ;                     # the token of one that is partly there
                   prov:wasGeneratedBy <graph/published#...> ;  # the publication that may write
                   dcterms:hasPart <graph/expanded>, ... .  # our graphs; all others are somebody else's

Users cannot take either name, since all that they load goes under ``graph/rdf/``.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import chain

from pyoxigraph import DefaultGraph, Literal, NamedNode, Quad

from mathkg.model.rdf.iris import Iris
from mathkg.model.rdf.ntriples import Fact
from mathkg.model.rdf.vocabulary import term
from mathkg.store.snapshot import GraphView

HAS_GRAPH, RUN = term("dcterms:hasPart"), term("prov:wasGeneratedBy")
_REVISION, _TOKEN, _UNDER_WAY = term("mkg:revision"), term("mkg:token"), term("mkg:underWay")
STATE_PREDICATES = (RUN, _REVISION, _TOKEN, _UNDER_WAY)


def expanded_graph(iris: Iris) -> NamedNode:
    return iris.graph("expanded")


def state_graph(iris: Iris) -> NamedNode:
    return iris.graph("published")


def published_graphs(view: GraphView) -> Iterator[NamedNode]:
    """The names in the engine of the graphs that hold something."""
    graphs = chain([expanded_graph(view.iris)], view.store.named_graphs())
    return (graph for graph in graphs if isinstance(graph, NamedNode) and has_quads(view, graph))


def quads_of(view: GraphView, graph: NamedNode) -> Iterator[Quad]:
    """What the engine should hold in ``graph``."""
    return view.store.quads_for_pattern(
        None, None, None, DefaultGraph() if graph == expanded_graph(view.iris) else graph
    )


def has_quads(view: GraphView, graph: NamedNode) -> bool:
    return next(quads_of(view, graph), None) is not None


@dataclass(frozen=True)
class State:
    """What an engine says of itself: which snapshot it holds, and which publication may write."""

    run: str
    revision: int = 0
    token: str = ""
    """Empty while the engine's contents bear no known relation to any snapshot."""
    under_way: str = ""
    """Unless this is empty, the engine holds no whole snapshot."""

    @classmethod
    def read(cls, values: Mapping[NamedNode, str]) -> "State | None":
        if RUN not in values:
            return None
        return cls(values[RUN], int(values.get(_REVISION, 0)), values.get(_TOKEN, ""), values.get(_UNDER_WAY, ""))

    def facts(self, graph: NamedNode) -> list[Fact]:
        values: dict[NamedNode, int | str] = {_REVISION: self.revision, _TOKEN: self.token, _UNDER_WAY: self.under_way}
        stated = [(str(graph), str(name), str(Literal(value))) for name, value in values.items() if value]
        return [*stated, (str(graph), str(RUN), str(NamedNode(self.run)))]
