"""The ends of a link, from what the store knows of them."""

from dataclasses import replace

from mathkg.graph.documents import documents_with
from mathkg.model.identifiers import Identifier
from mathkg.model.links import LinkEnd, OutsideId, Partner, Party
from mathkg.model.people import Contributor, Role
from mathkg.model.record import Record
from mathkg.model.scholix import LITERATURE, PARTNER_SCHEME, TYPE_NAMES
from mathkg.store.snapshot import GraphView
from mathkg.writers.imprint import Imprint

_PREFERRED = {"doi": 0, "zbl": 1, "de": 2}


def record_item(view: GraphView, number: int, record: Record) -> LinkEnd:
    """Its first identifier names no other document, so that loading the link finds this one."""
    joining = (each for each in record.identifiers if each.joins)
    ranked = sorted(joining, key=lambda each: _PREFERRED.get(each.type, len(_PREFERRED)))
    own = next((each for each in ranked if set(documents_with(view, each)) == {number}), None)
    iri = view.iris.document(number).value
    named = [*([_outside(own)] if own else []), OutsideId(iri, "url", iri), *map(_outside, record.identifiers)]
    imprint = Imprint(record)
    return LinkEnd(
        tuple(dict.fromkeys(named)),
        imprint.title,
        LITERATURE,
        imprint.item_type,
        record.date or imprint.year,
        tuple(map(_creator, imprint.people(Role.AUTHOR) or imprint.people(Role.EDITOR))),
        (Party(imprint.publisher),) if imprint.publisher else (),
    )


def item_of_partner(item: LinkEnd, partner: Partner) -> LinkEnd:
    first, *others = item.identifiers
    publisher = Party(partner.display_name, (OutsideId(partner.key, PARTNER_SCHEME, partner.url or None),))
    is_typed = item.type in TYPE_NAMES
    return replace(
        item,
        identifiers=(OutsideId(first.id, partner.scheme, first.url or partner.item_url(first.id)), *others),
        type=item.type if is_typed else LITERATURE,
        subtype=item.subtype or (None if is_typed else item.type),
        publishers=(publisher, *(each for each in item.publishers if each.name != publisher.name)),
    )


def _outside(identifier: Identifier) -> OutsideId:
    return OutsideId(identifier.value, identifier.type, identifier.iri)


def _creator(person: Contributor) -> Party:
    orcid = (_outside(Identifier("orcid", person.orcid)),) if person.orcid else ()
    return Party(person.name or person.family or "", orcid)
