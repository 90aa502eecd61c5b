"""One graph as RDF or as a page, or a document as a record, by suffix, by ``?format=`` or by ``Accept``."""

from collections.abc import Iterable

from flask import Response, request
from pyoxigraph import Triple
from werkzeug.exceptions import NotAcceptable

from mathkg.http.negotiation import negotiate
from mathkg.http.openapi import in_query, reply
from mathkg.model.rdf.vocabulary import PREFIXES
from mathkg.writers.rdf import BY_MEDIA_TYPE, GRAPH_SYNTAXES, UnwritableError, serialise
from mathkg.writers.records import RECORD_FORMATS

HTML = "text/html"
MEDIA_TYPES = {syntax.suffix: syntax.media_type for syntax in GRAPH_SYNTAXES} | {"html": HTML}
"""By suffix."""
GRAPH_OFFERS = (*MEDIA_TYPES.values(), *(alias for syntax in GRAPH_SYNTAXES for alias in syntax.media_types[1:]))
RECORD_FORMAT_OF = {media_type: each for each in RECORD_FORMATS.values() for media_type in each.media_types}
DOCUMENT_MEDIA_TYPES = MEDIA_TYPES | {
    name: each.media_types[0] for each in RECORD_FORMATS.values() for name in (each.name, each.suffix)
}
"""By suffix or name."""
AS_GRAPH = (
    in_query("format", "Takes the place of Accept.", tuple(MEDIA_TYPES)),
    reply(200, "The graph.", *GRAPH_OFFERS),
)
"""Documents a view that calls ``chosen_media_type``."""


def chosen_media_type(suffix: str | None, *, of_document: bool = False) -> str:
    """Record formats are offered last, so that no wildcard chooses one over RDF."""
    known = DOCUMENT_MEDIA_TYPES if of_document else MEDIA_TYPES
    if not (name := request.args.get("format") or suffix):
        return negotiate((*GRAPH_OFFERS, *RECORD_FORMAT_OF) if of_document else GRAPH_OFFERS)
    if name not in known:
        raise NotAcceptable(f"There is no format {name}. The formats are: {', '.join(known)}.")
    return known[name]


def rdf_response(triples: Iterable[Triple] | str, media_type: str) -> Response:
    try:
        return Response(serialise(triples, BY_MEDIA_TYPE[media_type], PREFIXES), mimetype=media_type)
    except UnwritableError as error:
        raise NotAcceptable(str(error)) from None
