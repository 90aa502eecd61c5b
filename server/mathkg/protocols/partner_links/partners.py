"""The routes for partners, their items and their statistics."""

from flask import Response

from mathkg.graph.links import read_partners
from mathkg.http.context import snapshot
from mathkg.http.openapi import JSON, NEEDS_KEY, documented, in_query, reply
from mathkg.http.writing import require_key, writer
from mathkg.protocols.partner_links.changes import create_partner, edit_partner
from mathkg.protocols.partner_links.common import TAG, answer, optional, required, route
from mathkg.protocols.partner_links.details import statistics
from mathkg.protocols.partner_links.links import MASK
from mathkg.protocols.partner_links.listing import partner_links
from mathkg.protocols.partner_links.masks import masked
from mathkg.writers.zbmath.links import partner_object

_NEW = {"name": "Its name.", "display name": "As it is shown.", "scheme": "Of its ids.", "url": "Its ids follow this."}
_ANY_PARTNER = in_query("partner", "Its name; by default all.", example="DLMF")
_PAIRS = reply(200, "Pairs of a key and a count, the highest first.", JSON)


@route("GET", "/partner/")
@documented(TAG, MASK, reply(200, "The partners.", JSON))
def partners() -> Response:
    """List the partners."""
    return answer(masked(list(map(partner_object, read_partners(snapshot()).values()))))


@route("POST", "/partner/")
@documented(
    TAG,
    *(in_query(name, meaning, required=True) for name, meaning in _NEW.items()),
    NEEDS_KEY,
    reply(201, "It is on disk.", JSON),
    reply(422, "It exists already, or the url is no http or https address."),
)
def add_partner() -> Response:
    """Add a partner."""
    require_key()
    create_partner(writer(), *map(required, _NEW))
    return answer(None, 201)


@route("PUT", "/partner/")
@documented(
    TAG,
    in_query("current name", "Its name now.", required=True),
    *(in_query(f"new {name}", _NEW[name]) for name in ("name", "scheme", "url")),
    NEEDS_KEY,
    reply(200, "It is on disk.", JSON),
    reply(422, "There is no such partner, the new name is taken, or the url is no http or https address."),
)
def change_partner() -> Response:
    """Change a partner."""
    require_key()
    edit_partner(writer(), required("current name"), *map(optional, ("new name", "new scheme", "new url")))
    return answer(None)


@route("GET", "/source/")
@documented(TAG, in_query("partner", "Its name.", required=True, example="DLMF"), reply(200, "Their URLs.", JSON))
def sources() -> Response:
    """List a partner's items that have links."""
    if not (partner := read_partners(snapshot()).get(required("partner").lower())):
        return answer([])
    return answer(sorted({partner.item_url(link.external_id) or "" for link in partner_links(snapshot(), partner.key)}))


@route("GET", "/statistics/msc/")
@documented(TAG, _ANY_PARTNER, _PAIRS)
def by_section() -> Response:
    """Count linked documents by primary MSC section."""
    return answer(statistics(snapshot(), optional("partner"), "code"))


@route("GET", "/statistics/year/")
@route("GET", "/statistics/years/")
@documented(TAG, _ANY_PARTNER, _PAIRS)
def by_year() -> Response:
    """Count linked documents by year of publication."""
    return answer(statistics(snapshot(), optional("partner"), "year"))
