"""Partners and links in the graph."""

from collections.abc import Collection
from dataclasses import replace
from hashlib import blake2b

from pyoxigraph import DefaultGraph, NamedNode

from mathkg.graph.core import read_resources
from mathkg.graph.editor import Editor
from mathkg.graph.mapping.links import LINK, PARTNER, item_iri
from mathkg.model.links import KNOWN_PARTNERS, Link, Partner
from mathkg.model.rdf.iris import Iris
from mathkg.model.rdf.vocabulary import term
from mathkg.store.snapshot import GraphView

STATED_DOCUMENT, LOADED_FROM = term("mkg:statedDocument"), term("mkg:loadedFrom")


def read_partners(view: GraphView) -> dict[str, Partner]:
    """By name: those that were created, and the well-known ones that a record's own links bring."""
    stored = read_resources(view, PARTNER, [row["partner"] for row in view.select("links/partners")]).values()
    keys = {partner.key for partner in stored}
    implied = (
        partner
        for key, partner in KNOWN_PARTNERS.items()
        if key not in keys and any(view.select("links/partner-in-use", partner=partner_iri(view.iris, key)))
    )
    return dict(sorted((partner.name, partner) for partner in (*implied, *stored)))


def partner_iri(iris: Iris, key: str) -> NamedNode:
    return NamedNode(iris.mint("partner", key))


def write_partner(editor: Editor, partner: Partner) -> None:
    iri = partner_iri(editor.iris, partner.key)
    editor.replace_core(iri, PARTNER.facts(iri, partner, editor.iris))


def link_iri(iris: Iris, link: Link) -> NamedNode:
    """For a new link. It depends on what is linked and on who loaded it, so loading a package again finds its links."""
    ends = (*item_iri(link.source, link.partner, Iris("")), *item_iri(link.target, None, Iris("")), link.document)
    key = repr((ends, link.relationship.value, link.subtype, link.origin))
    return NamedNode(iris.mint("link", blake2b(key.encode(), digest_size=10).hexdigest()))


def read_links(view: GraphView, links: Collection[NamedNode]) -> dict[NamedNode, Link]:
    """Those that are resources of their own. The links in a document's record are parts of that document."""
    return read_resources(view, LINK, [link for link in links if "#" not in link.value])


def write_link(editor: Editor, iri: NamedNode, link: Link | None) -> bool:
    """None deletes. Tells whether anything changed."""
    return editor.replace_core(iri, LINK.facts(iri, link, editor.iris) if link else ())


def add_link(editor: Editor, link: Link) -> NamedNode:
    """One with ends that no link has. An edited link keeps its IRI, so the one for these ends may be taken."""
    iri = link_iri(editor.iris, link)
    while any(editor.view.store.quads_for_pattern(iri, None, None, DefaultGraph())):
        iri = NamedNode(editor.iris.mint("link", blake2b(iri.value.encode(), digest_size=10).hexdigest()))
    editor.add_core(set(LINK.facts(iri, link, editor.iris)))
    return iri


def links_with(view: GraphView, predicate: NamedNode, value: NamedNode) -> list[NamedNode]:
    quads = view.quads(None, predicate, value)
    start = view.iris.base + "link/"
    return [q.subject for q in quads if isinstance(q.subject, NamedNode) and q.subject.value.startswith(start)]


def move_links(editor: Editor, document: NamedNode, successor: int) -> None:
    """When a document is merged into another, its links go along."""
    for iri, link in read_links(editor.view, links_with(editor.view, STATED_DOCUMENT, document)).items():
        write_link(editor, iri, replace(link, document=successor))
