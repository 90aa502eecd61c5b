"""Changing one link or partner. Every check runs inside the write, so two writers cannot both pass it."""

from dataclasses import dataclass, replace
from datetime import UTC, date, datetime

from pyoxigraph import NamedNode

from mathkg.graph.document_names import documents_named
from mathkg.graph.editor import Editor
from mathkg.graph.links import add_link, links_with, partner_iri, read_links, read_partners, write_link, write_partner
from mathkg.ingest.transaction import Writer
from mathkg.model.errors import MathkgError
from mathkg.model.links import KNOWN_PARTNERS, Link, LinkEnd, OutsideId, Partner
from mathkg.model.rdf.ntriples import is_web_address
from mathkg.model.rdf.vocabulary import term
from mathkg.protocols.partner_links.listing import PartnerLink, partner_links
from mathkg.store.snapshot import GraphView


class RefusedError(MathkgError):
    """``reasons`` is one sentence, or a list of all that is wrong."""

    def __init__(self, reasons: str | list[str]) -> None:
        super().__init__(reasons)
        self.reasons = reasons


@dataclass(frozen=True)
class LinkName:
    """A link as a client names it."""

    document: str
    external_id: str
    partner: str


def find_link(view: GraphView, name: LinkName) -> PartnerLink | None:
    partner, documents = read_partners(view).get(name.partner.lower()), documents_named(view, name.document)
    return next(iter(partner_links(view, partner.key, name.external_id, documents)), None) if partner else None


def create_link(writer: Writer, name: LinkName, day: str | None, title: str | None, version: str | None) -> None:
    with writer.transaction("add a link") as transaction:
        view, editor = transaction.draft, transaction.editor
        faults = ["This link exists already."] if find_link(view, name) else []
        if day and not _is_day(day):
            faults.append(f"The date {day} is not of the form YYYY-MM-DD.")
        partner, document = _ends(view, name, faults)
        source = _source(editor, partner, name.external_id, title, keep=())
        seen = day or datetime.now(UTC).strftime("%Y-%m-%dT%H:%M:%SZ")
        add_link(editor, Link(source, partner.key, document, date=seen, matched_by_version=version))


def edit_link(writer: Writer, old: LinkName, new: LinkName, title: str | None) -> None:
    """The link keeps its IRI and its date."""
    with writer.transaction("edit a link") as transaction:
        view, editor = transaction.draft, transaction.editor
        listed = _changeable(view, old)
        (iri, link), *doubles = read_links(view, listed.own).items()
        taken = find_link(view, new)
        if taken == listed and title in (None, link.source.title):
            raise RefusedError("There is nothing to change.")
        if taken not in (None, listed):
            raise RefusedError("A link with the new values exists already.")
        partner, document = _ends(view, new, [])
        source = _source(editor, partner, new.external_id, title, keep=tuple(listed.own))
        if (partner.key, new.external_id) == (listed.partner, listed.external_id):
            source = replace(link.source, title=source.title)
        moved = link if document == listed.document else replace(link, document=document, target=None)
        write_link(editor, iri, replace(moved, source=source, partner=partner.key))
        for double, _ in doubles:
            write_link(editor, double, None)


def delete_link(writer: Writer, name: LinkName) -> None:
    with writer.transaction("delete a link") as transaction:
        for iri in _changeable(transaction.draft, name).own:
            write_link(transaction.editor, iri, None)


def create_partner(writer: Writer, name: str, display_name: str, scheme: str, url: str) -> None:
    _check_url(url)
    with writer.transaction("add a partner") as transaction:
        partners, key = read_partners(transaction.draft), name.lower()
        if key in partners:
            raise RefusedError(f"The partner {name} exists already.")
        while key in {partner.key for partner in partners.values()}:  # A renamed partner keeps its first name as key.
            key += "-2"
        write_partner(transaction.editor, Partner(key, name.lower(), display_name, scheme, url))


def edit_partner(writer: Writer, name: str, new_name: str | None, scheme: str | None, url: str | None) -> None:
    if url:
        _check_url(url)
    with writer.transaction("edit a partner") as transaction:
        partners = read_partners(transaction.draft)
        if not (partner := partners.get(name.lower())):
            raise RefusedError(f"There is no partner {name}.")
        if new_name and (KNOWN_PARTNERS | partners).get(new_name.lower(), partner).key != partner.key:
            raise RefusedError(f"The name {new_name} is another partner's.")
        renamed = replace(partner, name=new_name.lower(), display_name=new_name) if new_name else partner
        changed = replace(renamed, scheme=scheme or partner.scheme, url=url or partner.url)
        write_partner(transaction.editor, changed)
        if changed != renamed:
            _readdress_links(transaction.editor, changed)


def _check_url(url: str) -> None:
    if not is_web_address(url):
        raise RefusedError(f"The url {url:.200} is not an http or https address, such as https://example.org/items/.")


def _readdress_links(editor: Editor, partner: Partner) -> None:
    links = links_with(editor.view, term("mkg:partner"), partner_iri(editor.iris, partner.key))
    for iri, link in read_links(editor.view, links).items():
        first = OutsideId(link.external_id, partner.scheme, partner.item_url(link.external_id))
        write_link(
            editor, iri, replace(link, source=replace(link.source, identifiers=(first, *link.source.identifiers[1:])))
        )


def _changeable(view: GraphView, name: LinkName) -> PartnerLink:
    if not (listed := find_link(view, name)):
        raise RefusedError("There is no such link.")
    if not listed.own:
        raise RefusedError("This link is a part of the document's own record: change the record.")
    return listed


def _ends(view: GraphView, name: LinkName, faults: list[str]) -> tuple[Partner, int]:
    partner, documents = read_partners(view).get(name.partner.lower()), documents_named(view, name.document)
    if not partner:
        faults.append(f"There is no partner {name.partner}.")
    if len(documents) != 1:
        faults.append(f"There is {'more than one' if documents else 'no'} document {name.document}.")
    if faults or not partner:
        raise RefusedError(faults)
    return partner, documents[0]


def _source(editor: Editor, partner: Partner, name: str, title: str | None, keep: tuple[NamedNode, ...]) -> LinkEnd:
    """A title belongs to the item, so the item's other links, except ``keep``, get a new one too."""
    write_partner(editor, partner)  # A well-known one may so far only be implied by records.
    item = NamedNode(editor.iris.item(partner.key, name)[1:-1])
    others = read_links(editor.view, links_with(editor.view, term("mkg:sourceItem"), item))
    for iri, link in others.items():
        if title and link.source.title != title and iri not in keep:
            write_link(editor, iri, replace(link, source=replace(link.source, title=title)))
    known = next(filter(None, (link.source.title for link in others.values())), None)
    return LinkEnd((OutsideId(name, partner.scheme, partner.item_url(name)),), title or known)


def _is_day(text: str) -> bool:
    try:
        return date.fromisoformat(text).isoformat() == text
    except ValueError:
        return False
