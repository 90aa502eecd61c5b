"""The core triples of partners and links. The items at a link's ends are concluded from them, as persons are."""

from collections.abc import Iterator

from mathkg.graph.mapping.parts import Part, Parts
from mathkg.graph.mapping.shape import Derived, Shape
from mathkg.graph.mapping.values import Minted, Text, Url
from mathkg.model.identifiers import identifier_named
from mathkg.model.links import Link, LinkEnd, OutsideId, Partner, Party, Relationship
from mathkg.model.rdf.iris import Iris
from mathkg.model.rdf.ntriples import iri_or_none, literal

PARTNER = Shape(
    Partner,
    key=Text("mkg:partnerKey"),
    name=Text("mkg:partnerName"),
    display_name=Text("mkg:displayName"),
    scheme=Text("mkg:idScheme"),
    url=Url("foaf:homepage"),
)

_IDENTIFIERS = Parts(
    "mkg:outsideId", "id", Shape(OutsideId, id=Text("rdf:value"), scheme=Text("mkg:idScheme"), url=Url("mkg:idUrl"))
)
_PARTY = Shape(Party, name=Text("mkg:printedName"), identifiers=_IDENTIFIERS)


def _document_ids(item: LinkEnd, node: str, iris: Iris) -> set[str]:
    found = (identifier_named(each.scheme, each.id) for each in item.identifiers if each.scheme)
    return {literal(str(each)) for each in found if each and each.joins}


ITEM = Shape(
    LinkEnd,
    Derived("mkg:citedId", _document_ids),
    identifiers=_IDENTIFIERS,
    title=Text("mkg:printedName"),
    type=Text("mkg:genre"),
    subtype=Text("mkg:subtype"),
    date=Text("dcterms:date"),
    creators=Parts("mkg:itemCreator", "creator", _PARTY),
    publishers=Parts("mkg:itemPublisher", "publisher", _PARTY),
)


def item_iri(item: LinkEnd | None, partner: str | None, iris: Iris) -> Iterator[str]:
    for first in item.identifiers[:1] if item else ():
        name = first.id.lower() if (first.scheme or "").lower() == "doi" else first.id
        yield iris.item(partner or (first.scheme or "other").lower(), name)


LINK = Shape(
    Link,
    Derived("mkg:sourceItem", lambda link, _, iris: item_iri(link.source, link.partner, iris)),
    Derived("mkg:targetItem", lambda link, _, iris: item_iri(link.target, None, iris)),
    Derived("mkg:externalId", lambda link, *_: (literal(each.id) for each in link.source.identifiers[:1])),
    Derived(
        "mkg:itemUrl", lambda link, *_: filter(None, (iri_or_none(i.url or "") for i in link.source.identifiers[:1]))
    ),
    source=Part("mkg:describedSource", "source", ITEM),
    partner=Minted("mkg:partner", "partner"),
    document=Minted("mkg:statedDocument", "doc", int),
    target=Part("mkg:describedTarget", "target", ITEM),
    relationship=Text("mkg:relationship", Relationship),
    subtype=Text("mkg:subtype"),
    subtype_schema=Text("mkg:subtypeSchema"),
    date=Text("mkg:linkDate"),
    providers=Parts("mkg:linkProvider", "provider", _PARTY),
    licence=Url("dcterms:license"),
    matched_by_version=Text("mkg:matchedByVersion"),
    origin=Minted("mkg:loadedFrom", "source"),
)
