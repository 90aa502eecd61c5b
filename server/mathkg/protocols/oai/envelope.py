"""The XML around the metadata."""

from lxml import etree

from mathkg.protocols.oai.arguments import FILTER, Arguments, OaiError
from mathkg.writers.xml import SCHEMA_LOCATION, XSI, Attributes, Element, child, root

_OAI = "http://www.openarchives.org/OAI/2.0/"
_SLOT = "metadata-slot"


class Envelope:
    def __init__(self, response_date: str, base_url: str, arguments: Arguments) -> None:
        location = {SCHEMA_LOCATION: f"{_OAI} {_OAI}OAI-PMH.xsd"}
        self.root = root(f"{{{_OAI}}}OAI-PMH", {None: _OAI, "xsi": XSI}, location)
        add(self.root, "responseDate", response_date)
        add(self.root, "request", base_url, {name: value for name, value in arguments.items() if name != FILTER})
        self._payloads: list[bytes] = []

    def add_metadata(self, record: Element, payload: Element) -> None:
        """It must declare all its namespaces itself, and lxml would drop those that the envelope has too."""
        add(record, "metadata").append(etree.ProcessingInstruction(_SLOT))
        self._payloads.append(etree.tostring(payload, encoding="UTF-8"))

    def add_error(self, error: OaiError) -> None:
        """zbMATH's clients read the code from the text, so the cause is a comment."""
        add(self.root, "error", error.code, {"code": error.code})
        self.root.append(etree.Comment(f" {error} "))

    def content(self) -> bytes:
        whole = etree.tostring(self.root, encoding="UTF-8", xml_declaration=True, pretty_print=True)
        pieces = whole.split(etree.tostring(etree.ProcessingInstruction(_SLOT)))
        return b"".join(piece + payload for piece, payload in zip(pieces, [*self._payloads, b""], strict=True))


def add(parent: Element, name: str, text: str | None = None, attributes: Attributes | None = None) -> Element:
    """Append an element in its parent's namespace."""
    return child(parent, f"{{{etree.QName(parent).namespace}}}{name}", text, attributes)


def add_all(parent: Element, **texts: str) -> None:
    for name, text in texts.items():
        add(parent, name, text)


def identifier_description(domain: str) -> Element:
    namespace = _OAI + "oai-identifier"
    location = {SCHEMA_LOCATION: f"{namespace} {namespace}.xsd"}
    element = root(f"{{{namespace}}}oai-identifier", {None: namespace, "xsi": XSI}, location)
    add_all(element, scheme="oai", repositoryIdentifier=domain, delimiter=":", sampleIdentifier=f"oai:{domain}:1")
    return element
