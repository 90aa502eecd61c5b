"""What the resources at the other end of links are called."""

from collections.abc import Collection
from weakref import WeakKeyDictionary

from pyoxigraph import NamedNode

from mathkg.store.snapshot import GraphView

_REMEMBERED = 50_000
"""Most links lead to the same few types, classes, journals and keywords, so their labels are kept."""

_known: WeakKeyDictionary[GraphView, dict[str, str]] = WeakKeyDictionary()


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
