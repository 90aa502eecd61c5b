"""Links with both ends, a date and a provider."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace

from pyoxigraph import NamedNode

from mathkg.graph.core import read_records, read_resources
from mathkg.graph.ledger import Ledger, times_of
from mathkg.graph.links import read_links, read_partners
from mathkg.graph.mapping.record import WEB_LINK
from mathkg.model.links import KNOWN_PARTNERS, Link, LinkEnd, OutsideId, Party, partner_item
from mathkg.services.links.ends import item_of_partner, record_item
from mathkg.store.snapshot import Snapshot

_BATCH = 500


def all_links(view: Snapshot) -> Iterator[tuple[NamedNode, Link]]:
    """Each once, in the order of their ends. One made here beats a loaded one, which beats a record's entry."""
    stating = defaultdict(list)
    for link, source, target, relationship, subtype, origin in view.select("scholix/links"):
        said = source.value, target.value, relationship.value, "" if subtype is None else subtype.value
        stating[said].append(("#" in link.value, origin is not None, link.value))
    nodes = list(dict.fromkeys(NamedNode(min(stating[said])[-1]) for said in sorted(stating)))
    for start in range(0, len(nodes), _BATCH):
        yield from described(view, nodes[start : start + _BATCH]).items()


def described(view: Snapshot, nodes: Sequence[NamedNode]) -> dict[NamedNode, Link]:
    """In the order given, with the same few queries for any number."""
    links = read_links(view, nodes) | _of_records(view, [node for node in nodes if "#" in node.value])
    numbers = _documents(view, nodes)
    records = read_records(view, set(numbers.values()))
    targets = {number: record_item(view, number, record) for number, record in records.items()}
    partners = KNOWN_PARTNERS | {partner.key: partner for partner in read_partners(view).values()}
    this_server = Party("mathkg", (OutsideId(view.iris.base, "url", view.iris.base),))

    def complete(link: Link, stored: LinkEnd | None) -> Link:
        if stored and link.target:
            stored = replace(stored, identifiers=stored.identifiers + link.target.identifiers)
        return replace(
            link,
            source=item_of_partner(link.source, partners[link.partner]) if link.partner in partners else link.source,
            target=stored or link.target,
            date=link.date or view.manifest.published,
            providers=link.providers or (this_server,),
        )

    return {node: complete(links[node], targets.get(numbers.get(node, 0))) for node in nodes}


def _documents(view: Snapshot, nodes: Sequence[NamedNode]) -> dict[NamedNode, int]:
    """A target whose identifiers fit several documents keeps the package's description."""
    found = defaultdict(list)
    for link, document in view.select("scholix/documents", link=nodes):
        found[link].append(view.iris.document_number(document.value) or 0)
    return {link: numbers[0] for link, numbers in found.items() if len(numbers) == 1}


def _of_records(view: Snapshot, nodes: Sequence[NamedNode]) -> dict[NamedNode, Link]:
    """A record does not date its links, so they get the time at which it last changed."""
    revisions = {node: Ledger(view).revision_of(NamedNode(node.value.partition("#")[0])) or 0 for node in nodes}
    times = times_of(view, set(revisions.values())) if nodes else {}
    return {
        node: Link(LinkEnd((OutsideId(found[1]),)), found[0], date=times.get(revisions[node]))
        for node, entry in read_resources(view, WEB_LINK, nodes).items()
        if (found := partner_item(entry))
    }
