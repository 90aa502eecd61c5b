"""What the Links API tells of links and their documents, in a few queries for any number of them."""

from collections import Counter
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from pyoxigraph import NamedNode

from mathkg.graph.document_names import documents_named
from mathkg.graph.links import read_partners
from mathkg.model.folding import words
from mathkg.model.links import Partner
from mathkg.protocols.partner_links.listing import PartnerLink, partner_links
from mathkg.store.snapshot import GraphView

Aspects = dict[str, list[str]]


@dataclass(frozen=True)
class DetailedLink:
    listed: PartnerLink
    partner: Partner
    link: Aspects
    target: Aspects


def detailed(view: GraphView, links: Collection[PartnerLink]) -> list[DetailedLink]:
    partners = {partner.key: partner for partner in read_partners(view).values()}
    own = _aspects(view, "links/link-aspects", (NamedNode(link.nodes[0]) for link in links))
    targets = _of_documents(view, "links/target-aspects", links)
    return [
        DetailedLink(link, partners[link.partner], own[NamedNode(link.nodes[0])], targets[link.document])
        for link in links
    ]


def filtered_links(view: GraphView, authors: str, codes: str, document: str) -> list[PartnerLink]:
    """All filters hold at once. ``authors`` are separated by semicolons and ``codes`` by spaces."""
    links = partner_links(view, documents=documents_named(view, document) if document else None)
    if starts := codes.upper().split():
        targets = _of_documents(view, "links/target-aspects", links)
        links = [link for link in links if _has_codes(targets[link.document].get("code", []), starts)]
    if names := [words(name) for name in authors.split(";") if name.strip()]:
        people = _of_documents(view, "links/target-authors", links)
        kept = {number for number, found in people.items() if _has_authors(found.get("name", []), names)}
        links = [link for link in links if link.document in kept]
    return links


def statistics(view: GraphView, name: str | None, aspect: str) -> list[tuple[str, int]]:
    """The documents of one partner or of all, by "year" or by the section of their first "code"."""
    partner = read_partners(view).get(name.lower()) if name else None
    if name and not partner:
        return []
    targets = _of_documents(view, "links/target-aspects", partner_links(view, partner.key if partner else None))
    firsts = (target[aspect][0] for target in targets.values() if aspect in target)
    return Counter(sorted(first[:2] if aspect == "code" else first for first in firsts)).most_common()


def _has_codes(codes: list[str], starts: list[str]) -> bool:
    return all(any(code.upper().startswith(start) for code in codes) for start in starts)


def _has_authors(spellings: list[str], names: list[list[str]]) -> bool:
    spelled = list(map(words, spellings))
    return all(any(_begins(spelling, name) for spelling in spelled) for name in names)


def _begins(spelling: list[str], starts: list[str]) -> bool:
    return 0 < len(starts) <= len(spelling) and all(map(str.startswith, spelling, starts))


def _of_documents(view: GraphView, query: str, links: Iterable[PartnerLink]) -> dict[int, Aspects]:
    numbers = {view.iris.document(link.document): link.document for link in links}
    return {numbers[iri]: aspects for iri, aspects in _aspects(view, query, numbers).items()}


def _aspects(view: GraphView, query: str, things: Iterable[NamedNode]) -> dict[NamedNode, Aspects]:
    found: dict[NamedNode, Aspects] = {thing: {} for thing in things}
    for thing, aspect, value in view.select(query, thing=found) if found else ():
        found[thing].setdefault(aspect.value, []).append(value.value)
    return found
