"""The routes for links."""

from collections.abc import Collection
from typing import Any
from urllib.parse import urlencode

from flask import Response

from mathkg.http.context import snapshot
from mathkg.http.openapi import JSON, NEEDS_KEY, documented, in_header, in_path, in_query, reply
from mathkg.http.urls import local
from mathkg.http.writing import require_key, writer
from mathkg.protocols.partner_links.changes import LinkName, create_link, delete_link, edit_link, find_link
from mathkg.protocols.partner_links.common import LINK_NAME, TAG, answer, link_name, optional, route
from mathkg.protocols.partner_links.details import detailed, filtered_links
from mathkg.protocols.partner_links.listing import PartnerLink
from mathkg.protocols.partner_links.masks import masked
from mathkg.writers.zbmath.links import link_object

MASK = in_header("X-Fields", "The keys to keep, such as {Source{Identifier{ID}}}.")
_TITLE, _REFUSED = in_query("title", "The title of the partner's item."), reply(422, "It cannot be done, and why.")


@route("GET", "/link/")
@documented(
    TAG,
    in_query("authors", "Names, separated by semicolons; all must be on the document."),
    in_query("MSC code", "Starts of codes, separated by spaces; all must match."),
    in_query("DE_number", "The document."),
    MASK,
    reply(200, "The links.", JSON),
)
def all_links() -> Response:
    """Find links."""
    codes = optional("MSC code") or optional("msc classification code") or ""
    return answer(
        masked(_objects(filtered_links(snapshot(), optional("authors") or "", codes, optional("DE_number") or "")))
    )


@route("GET", "/link/item/<doc_id>")
@documented(TAG, in_path("doc_id", "The document.", example="0171.38503"), reply(302, "To its links."))
def links_of(doc_id: str) -> Response:
    """Go to a document's links."""
    return Response(status=302, headers={"Location": local("links_api/link/?" + urlencode({"DE_number": doc_id}))})


@route("GET", "/link/item/")
@documented(TAG, *LINK_NAME, MASK, reply(200, "The link, or an empty list.", JSON))
def one_link() -> Response:
    """Get one link."""
    found = find_link(snapshot(), link_name())
    return answer(masked(_objects([found])[0] if found else []))


@route("POST", "/link/item/")
@documented(
    TAG,
    *LINK_NAME,
    in_query("link_publication_date", "YYYY-MM-DD; by default now."),
    _TITLE,
    in_query("matched_by_version", "The version of the program that found the link."),
    NEEDS_KEY,
    reply(201, "It is on disk.", JSON),
    _REFUSED,
)
def add() -> Response:
    """Add a link."""
    require_key()
    create_link(
        writer(), link_name(), optional("link_publication_date"), optional("title"), optional("matched_by_version")
    )
    return answer(None, 201)


@route("PATCH", "/link/item/")
@documented(
    TAG,
    *LINK_NAME,
    in_query("new_DE_number", "Another document."),
    in_query("new_external_id", "Another item."),
    in_query("new_partner", "Another partner."),
    _TITLE,
    NEEDS_KEY,
    reply(204, "It is on disk."),
    _REFUSED,
)
def edit() -> Response:
    """Change a link, or the title of its item."""
    require_key()
    old = link_name()
    document, external_id, partner = map(optional, ("new_DE_number", "new_external_id", "new_partner"))
    new = LinkName(document or old.document, external_id or old.external_id, partner or old.partner)
    edit_link(writer(), old, new, optional("title"))
    return Response(status=204)


@route("DELETE", "/link/item/")
@documented(TAG, *LINK_NAME, NEEDS_KEY, reply(204, "It is gone."), _REFUSED)
def delete() -> Response:
    """Delete a link."""
    require_key()
    delete_link(writer(), link_name())
    return Response(status=204)


def _objects(links: Collection[PartnerLink]) -> list[dict[str, Any]]:
    return [
        link_object(each.partner, each.listed.external_id, each.listed.document, each.link, each.target)
        for each in detailed(snapshot(), links)
    ]
