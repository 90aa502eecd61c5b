"""One package as a link."""

import re
from dataclasses import replace
from datetime import UTC, date, datetime

from mathkg.model.links import KNOWN_PARTNERS, Link, LinkEnd, OutsideId, Partner, Party, Relationship, partner_item
from mathkg.model.record import WebLink
from mathkg.model.scholix import PARTNER_SCHEME, TYPE_NAMES, type_name
from mathkg.readers.format import RecordError
from mathkg.readers.scholix.fields import Fields

_RELATIONSHIPS = {each.lower(): each for each in Relationship}
_PARTNER_OF_SCHEME = {partner.scheme.lower(): partner for partner in KNOWN_PARTNERS.values()}


def read_package(package: Fields) -> tuple[Link, Partner | None]:
    source, partner = _with_partner(_item(package, "Source"))
    kind = package.one("RelationshipType")
    relationship, subtype = _relationship(kind.text("Name") or "", kind.text("SubType"))
    link = Link(
        source,
        partner.key if partner else None,
        target=_item(package, "Target"),
        relationship=relationship,
        subtype=subtype,
        subtype_schema=kind.text("SubTypeSchema"),
        date=_date(package.text("LinkPublicationDate", "HarvestDate", "HarvestedDate")),
        providers=_parties(package, "LinkProvider"),
        licence=package.text("LicenseURL"),
    )
    return link, partner


def _relationship(name: str, subtype: str | None) -> tuple[Relationship, str | None]:
    if name.lower() in TYPE_NAMES:  # All that the XSD allows here, so the subtype has to say it.
        first, _, rest = (subtype or "").partition("/")
        stated = _RELATIONSHIPS.get(first.lower())
        return (stated, rest or None) if stated else (Relationship.IS_RELATED_TO, subtype)
    if name.lower() not in _RELATIONSHIPS:
        raise RecordError(f"RelationshipType is {name!r:.60}, which is none of {', '.join(Relationship)}")
    return _RELATIONSHIPS[name.lower()], subtype


def _date(text: str | None) -> str | None:
    if text is None:
        return None
    try:
        if day := re.fullmatch(r"([0-9]{4})(?:-([0-9]{2})(?:-([0-9]{2})(?:Z|[+-][0-9:]{5})?)?)?", text):
            return date(*(int(part or 1) for part in day.groups())).isoformat()
        time = datetime.fromisoformat(text)
        return time.replace(tzinfo=time.tzinfo or UTC).astimezone(UTC).isoformat().replace("+00:00", "Z")
    except (ValueError, OverflowError):
        raise RecordError(f"the link's date is {text!r:.60}, and must be a day or time such as 2020-03-26") from None


def _item(package: Fields, key: str) -> LinkEnd:
    end = package.one(key)
    if not (identifiers := _identifiers(end)):
        raise RecordError(f"{key} has no Identifier with an ID")
    kind = end.one("Type")
    return LinkEnd(
        tuple(sorted(identifiers, key=lambda each: (each.scheme or "").lower() != "doi")),
        end.text("Title"),
        type_name(kind.text("Name") or "") or None,
        kind.text("SubType") or end.text("SubType"),
        end.text("PublicationDate"),
        _parties(end, "Creator"),
        _parties(end, "Publisher"),
    )


def _identifiers(owner: Fields) -> tuple[OutsideId, ...]:
    given = ((each.text("ID"), each) for each in owner.objects("Identifier", "ID"))
    return tuple(dict.fromkeys(OutsideId(id, each.text("IDScheme"), each.text("IDURL")) for id, each in given if id))


def _parties(owner: Fields, key: str) -> tuple[Party, ...]:
    given = ((each.text("Name", "provider_name"), each) for each in owner.objects(key))
    return tuple(Party(name, _identifiers(each)) for name, each in given if name)


def _with_partner(item: LinkEnd) -> tuple[LinkEnd, Partner | None]:
    first, *others = item.identifiers
    for publisher in item.publishers:
        for key in (each for each in publisher.identifiers if each.scheme == PARTNER_SCHEME):
            partner = Partner(key.id, publisher.name.lower(), publisher.name, first.scheme or key.id, key.url or "")
            return replace(item, publishers=tuple(each for each in item.publishers if each != publisher)), partner
    if found := partner_item(WebLink(first.url, first.scheme, first.id)):
        return replace(item, identifiers=(replace(first, id=found[1]), *others)), KNOWN_PARTNERS[found[0]]
    return item, _PARTNER_OF_SCHEME.get((first.scheme or "").lower())
