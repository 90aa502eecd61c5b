"""Metadata via REST."""

from dataclasses import replace

from flask import Blueprint, Response, request
from lxml import etree
from werkzeug.exceptions import BadRequest, NotFound

from mathkg.http.context import snapshot
from mathkg.http.negotiation import answer_if_unchanged
from mathkg.http.openapi import documented, in_path, in_query, reply
from mathkg.model.eudml import eudml_number
from mathkg.model.identifiers import Identifier, identifier_set
from mathkg.protocols.eudml.batches import TOO_FAST, XML
from mathkg.protocols.eudml.pointers import record_pointed_at
from mathkg.writers.jats import jats_element
from mathkg.writers.oai_dc import oai_dc_element

blueprint = Blueprint("metadata", __name__)

FORMATS = ("eudml-nlm", "oai_dc")


@blueprint.get("/<pointer>")
@documented(
    "EuDML",
    in_path("pointer", "A EuDML URN, or its number.", example="urn:eudml:doc:10000000001"),
    in_query("format", "eudml-nlm is JATS.", FORMATS, required=True, example="oai_dc"),
    reply(200, "The record.", XML),
    reply(400, "The format is missing or unknown."),
    reply(404, "There is no such document."),
    TOO_FAST,
)
def metadata(pointer: str) -> Response:
    """A document's record."""
    if not (found := record_pointed_at(snapshot(), pointer)):
        raise NotFound(f"No document has the EuDML id {pointer}. The batch services take POST.")
    if (name := request.args.get("format", "").lower()) not in FORMATS:
        raise BadRequest(f"The parameter format must be one of: {', '.join(FORMATS)}.")
    answer_if_unchanged()
    number, record = found
    if name == "oai_dc":
        ids = identifier_set([*record.identifiers, Identifier("eudml", str(eudml_number(number, record)))])
        element = oai_dc_element(
            replace(record, identifiers=ids), snapshot().iris.document(number).value, always_dml=True
        )
    else:  # Clients look for the id that they asked for, which may be a stand-in that is no longer needed.
        element = jats_element(record, eudml_id=pointer)
    return Response(etree.tostring(element, encoding="UTF-8", xml_declaration=True), mimetype=XML)
