"""What the resources at the other end of links are called."""

from collections import defaultdict
from collections.abc import Collection, Iterator
from weakref import WeakKeyDictionary

from pyoxigraph import NamedNode, Triple

from mathkg.graph.snapshot import GraphView

_REMEMBERED = 50_000
"""Most links lead to the same few types, classes, journals and keywords, so their labels are kept."""

_known: WeakKeyDictionary[GraphView, dict[NamedNode, list[Triple]]] = WeakKeyDictionary()


def labels_of(snapshot: GraphView, resources: Collection[NamedNode]) -> Iterator[Triple]:
    start = snapshot.iris.base + "doc/"
    documents = {each for each in resources if (iri := each.value).startswith(start) and "#" not in iri}
    if documents:
        yield from snapshot.construct("describe/titles", document=documents)
    yield from _shared_labels(snapshot, [each for each in resources if each not in documents])


def _shared_labels(snapshot: GraphView, resources: list[NamedNode]) -> Iterator[Triple]:
    known = _known.get(snapshot)
    if known is None or len(known) > _REMEMBERED:
        known = _known[snapshot] = {}
    if unknown := [each for each in resources if each not in known]:
        found = defaultdict(list)
        for triple in snapshot.construct("describe/labels", resource=unknown):
            found[triple.subject].append(triple)
        known.update({each: found[each] for each in unknown})
    for each in resources:
        yield from known[each]
