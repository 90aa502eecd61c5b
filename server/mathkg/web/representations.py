"""One graph as RDF or as a page, by suffix, by ``?format=`` or by ``Accept``."""

from collections.abc import Iterable

from flask import Response, request
from pyoxigraph import Triple
from werkzeug.exceptions import NotAcceptable

from mathkg.graph.vocabulary import PREFIXES
from mathkg.web.negotiation import negotiate
from mathkg.writers.rdf import BY_MEDIA_TYPE, GRAPH_SYNTAXES, UnwritableError, serialise

HTML = "text/html"
MEDIA_TYPES = {syntax.suffix: syntax.media_type for syntax in GRAPH_SYNTAXES} | {"html": HTML}
"""By suffix."""
_OFFERS = (*MEDIA_TYPES.values(), *(alias for syntax in GRAPH_SYNTAXES for alias in syntax.media_types[1:]))


def chosen_media_type(suffix: str | None) -> str:
    if not (name := request.args.get("format") or suffix):
        return negotiate(_OFFERS)
    if name not in MEDIA_TYPES:
        raise NotAcceptable(f"There is no format {name}. The formats are: {', '.join(MEDIA_TYPES)}.")
    return MEDIA_TYPES[name]


def rdf_response(triples: Iterable[Triple], media_type: str) -> Response:
    try:
        return Response(serialise(triples, BY_MEDIA_TYPE[media_type], PREFIXES), mimetype=media_type)
    except UnwritableError as error:
        raise NotAcceptable(str(error)) from None
