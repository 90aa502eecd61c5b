"""Scholix v3. Its JSON schema and its XSD disagree, and each form follows its own; docs/links.md lists where."""

import re
from collections.abc import Iterable, Mapping
from datetime import date
from typing import Any

from pyoxigraph import NamedNode

from mathkg.model.links import Link, LinkEnd, OutsideId, Party
from mathkg.model.scholix import NAMESPACE, TYPE_NAMES, UNKNOWN, UNKNOWN_IN_JSON
from mathkg.writers.xml import Element, child, root, xml_document

Json = dict[str, Any]


def type_of(item: LinkEnd) -> tuple[str, str | None]:
    """The name and the subtype. A type that Scholix lacks stands in for a missing subtype."""
    return (item.type, item.subtype) if item.type in TYPE_NAMES else (UNKNOWN, item.subtype or item.type)


def scholix_json(link: Link) -> Json:
    return _given(
        LinkPublicationDate=link.date,
        LinkProvider=list(map(_provider, link.providers)),
        RelationshipType=_given(Name=link.relationship, SubType=link.subtype, SubTypeSchema=link.subtype_schema),
        LicenseURL=_url(link.licence),
        Source=_json_item(link.source),
        Target=link.target and _json_item(link.target),
    )


def scholix_xml(links: Iterable[Link], counts: Mapping[str, int]) -> bytes:
    """Scholix has no list, so ours is an element of no namespace around the packages."""
    page = root("links", {}, {name: str(count) for name, count in counts.items()})
    for link in links:
        package = root(f"{{{NAMESPACE}}}scholix", {None: NAMESPACE})
        _fill(package, _xml_link(link))
        page.append(package)
    return xml_document(page)


def _json_item(item: LinkEnd) -> Json:
    name, subtype = type_of(item)
    return _given(
        Identifier=_first(item.identifiers),
        Type=_given(Name=UNKNOWN_IN_JSON if name == UNKNOWN else name, SubType=subtype),
        Title=item.title and [item.title],
        Creator=[_given(Name=each.name, Identifier=_first(each.identifiers)) for each in item.creators],
        PublicationDate=item.date,
        Publisher=[_given(name=each.name, Identifier=_first(each.identifiers)) for each in item.publishers],
    )


def _xml_link(link: Link) -> Json:
    subtype = "/".join(filter(None, (link.relationship, link.subtype)))
    return _given(
        LinkPublicationDate=_day(link.date),
        LinkProvider=list(map(_provider, link.providers[:1])),
        RelationshipType=_given(Name=UNKNOWN, SubType=subtype, SubTypeSchema=link.subtype_schema),
        LicenseURL=_url(link.licence),
        source=_xml_item(link.source),
        target=link.target and _xml_item(link.target),
    )


def _xml_item(item: LinkEnd) -> Json:
    name, subtype = type_of(item)
    return _given(
        Identifier=_first(item.identifiers),
        Type=_given(Name=name, SubType=subtype),
        Title=item.title,
        Creator=[_given(Name=each.name, Identifier=list(map(_identifier, each.identifiers))) for each in item.creators],
        PublicationDate=_day(item.date),
        publisher=list(map(_provider, item.publishers[:1])),
    )


def _fill(element: Element, content: Json) -> None:
    for name, values in content.items():
        for value in values if isinstance(values, list) else [values]:
            if isinstance(value, dict):
                _fill(child(element, f"{{{NAMESPACE}}}{name}"), value)
            else:
                child(element, f"{{{NAMESPACE}}}{name}", value)


def _provider(party: Party) -> Json:
    return _given(name=party.name, identifier=list(map(_identifier, party.identifiers)))


def _first(identifiers: tuple[OutsideId, ...]) -> Json | None:
    return _identifier(identifiers[0]) if identifiers else None


def _identifier(identifier: OutsideId) -> Json:
    return _given(ID=identifier.id, IDScheme=identifier.scheme or "other", IDURL=_url(identifier.url))


def _url(text: str | None) -> str | None:
    """With the characters escaped that old DOIs bring; None if it is still no URL."""
    try:
        return text and NamedNode(re.sub(r'[ <>\[\]"{}|\\^`]', lambda found: f"%{ord(found[0]):02X}", text)).value
    except ValueError:
        return None


def _day(text: str | None) -> str | None:
    try:
        return date.fromisoformat((text or "")[:10]).isoformat()
    except ValueError:
        return None


def _given(**values: Any) -> Json:
    return {name: value for name, value in values.items() if value}
