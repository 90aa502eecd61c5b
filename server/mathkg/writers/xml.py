"""Building XML from any text. Characters that XML cannot hold become U+FFFD."""

import re
from collections.abc import Mapping

from lxml import etree

Element = etree._Element
Attributes = Mapping[str, str | None]

XML_LANG = "{http://www.w3.org/XML/1998/namespace}lang"
XSI = "http://www.w3.org/2001/XMLSchema-instance"
SCHEMA_LOCATION = f"{{{XSI}}}schemaLocation"

_ILLEGAL = re.compile("[^\t\n\r -\ud7ff\ue000-\ufffd\U00010000-\U0010ffff]")
_LANGUAGE = re.compile(r"[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*")


def xml_text(text: str) -> str:
    return _ILLEGAL.sub("\ufffd", text)


def root(tag: str, namespaces: Mapping[str | None, str], attributes: Attributes | None = None) -> Element:
    return etree.Element(tag, _given(attributes), namespaces)  # type: ignore[arg-type]


def child(parent: Element, tag: str, text: str | None = None, attributes: Attributes | None = None) -> Element:
    """Append an element. An attribute without a value, and an ``xml:lang`` that is no language tag, are left out."""
    element = etree.SubElement(parent, tag, _given(attributes))
    element.text = text and xml_text(text)
    return element


def leaf(parent: Element, tag: str, text: str | None, attributes: Attributes | None = None) -> None:
    """Append an element if there is text for it."""
    if text:
        child(parent, tag, text, attributes)


def xml_document(element: Element) -> bytes:
    return etree.tostring(element, encoding="UTF-8", xml_declaration=True, pretty_print=True)


def _given(attributes: Attributes | None) -> dict[str, str]:
    pairs = (attributes or {}).items()
    return {name: xml_text(text) for name, text in pairs if text and (name != XML_LANG or _LANGUAGE.fullmatch(text))}
