"""Finding a partner's links to stored documents."""

from collections.abc import Iterable
from dataclasses import dataclass
from urllib.parse import unquote

from pyoxigraph import NamedNode

from mathkg.graph.links import partner_iri
from mathkg.store.query_file import Argument
from mathkg.store.snapshot import GraphView


@dataclass(frozen=True, order=True)
class PartnerLink:
    partner: str
    """Its key."""
    external_id: str
    document: int
    nodes: tuple[str, ...]
    """The IRIs that state it, a link of its own first. There are several if the record has it too, or after a merge."""

    @property
    def own(self) -> list[NamedNode]:
        """Those that can be changed. The rest are parts of the document's record."""
        return [NamedNode(node) for node in self.nodes if "#" not in node]


def partner_links(
    view: GraphView, partner: str | None = None, external_id: str | None = None, documents: Iterable[int] | None = None
) -> list[PartnerLink]:
    """Each link once. ``external_id`` needs ``partner``."""
    start: dict[str, Argument] = {}
    if partner and external_id is not None:
        start["item"] = NamedNode(view.iris.item(partner, external_id)[1:-1])
    elif documents is None and partner:
        start["partner"] = partner_iri(view.iris, partner)
    elif documents is not None:
        start["document"] = list(map(view.iris.document, documents := set(documents)))
    wanted = None if documents is None else set(documents)
    nodes: dict[tuple[str, str, int], list[str]] = {}
    for link, owner, outside, document in view.select("links/partner-links", **start):
        key, number = unquote(owner.value.rpartition("/")[2]), view.iris.document_number(document.value)
        if number and partner in (None, key) and (wanted is None or number in wanted):
            nodes.setdefault((key, outside.value, number), []).append(link.value)
    return sorted(
        PartnerLink(*key, tuple(sorted(set(iris), key=lambda iri: ("#" in iri, iri)))) for key, iris in nodes.items()
    )
