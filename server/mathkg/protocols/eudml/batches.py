"""The XML that the REST services read and write."""

from flask import Response, request
from lxml import etree
from werkzeug.exceptions import BadRequest, RequestEntityTooLarge

from mathkg.http.context import settings_of
from mathkg.http.openapi import Part, body, reply
from mathkg.model.errors import LimitError
from mathkg.model.settings import setting_names
from mathkg.protocols.eudml.settings import RestSettings
from mathkg.writers.xml import Element

XML = "application/xml"
TOO_FAST = reply(429, "The client is over the rate limit of these services.")
_DECLARATION = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'


def batch_parts(path: str, item: str) -> tuple[Part, ...]:
    """The documentation of a service whose items lie at ``path``, with the content of an example item."""
    for name in reversed(path.split("/")):
        item = f"<{name}>{item}</{name}>"
    return (
        body(XML, schema=str, example=item),
        reply(200, "An answer for each item, in order.", XML),
        reply(400, "The body is not XML of this shape."),
        reply(413, "The body is too large."),
        reply(422, "There are too many items."),
        TOO_FAST,
    )


def batch(path: str) -> list[Element]:
    """The request's elements at ``path``, which starts with the root. Any other element on the way is refused."""
    found = [_parsed(_body())]
    for depth, name in enumerate(path.split("/")):
        found = [inner for outer in found for inner in outer] if depth else found
        if (stray := next((each for each in found if each.tag != name), None)) is not None:
            raise BadRequest(f"Line {stray.sourceline} has <{stray.tag}> where <{name}> belongs.")
    if len(found) > (most := settings_of(RestSettings).max_eudml_batch):
        raise LimitError(f"the batch has {len(found):,} items, and {setting_names('max_eudml_batch')} allows {most:,}")
    return found


def field(item: Element, *names: str) -> str:
    """The text of the item's one child of these names."""
    if len(found := [each for each in item if each.tag in names]) != 1:
        raise BadRequest(f"The <{item.tag}> at line {item.sourceline} needs exactly one of: {', '.join(names)}.")
    return text_of(found[0])


def text_of(element: Element) -> str:
    return str(element.xpath("string()"))


def answer(top: Element) -> Response:
    return Response(_DECLARATION + etree.tostring(top, encoding="UTF-8", pretty_print=True), mimetype=XML)


def _body() -> bytes:
    most = settings_of(RestSettings).max_eudml_body_kb
    if len(content := request.stream.read(most * 1000 + 1)) > most * 1000:
        raise RequestEntityTooLarge(f"The body is over {most:,} kB, the limit of {setting_names('max_eudml_body_kb')}.")
    return content


def _parsed(content: bytes) -> Element:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        top = etree.fromstring(content.lstrip(), parser)
    except etree.XMLSyntaxError as error:
        raise BadRequest(f"The body is not well-formed XML: {error.msg}") from None
    if top.getroottree().docinfo.internalDTD is not None:  # Its entities would be left out without a word.
        raise BadRequest("A request may not have a DOCTYPE.")
    return top
