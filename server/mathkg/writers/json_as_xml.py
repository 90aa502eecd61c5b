"""JSON as XML: an element for each key, ``item`` for each member of a list, ``xsi:nil`` for null."""

from mathkg.writers.xml import XSI, Element, child, root, xml_document, xml_text


def json_as_xml(name: str, value: object) -> bytes:
    """The keys must be XML names."""
    element = root(name, {"xsi": XSI})
    _fill(element, value)
    return xml_document(element)


def _fill(element: Element, value: object) -> None:
    if isinstance(value, dict):
        for key, member in value.items():
            _fill(child(element, key), member)
    elif isinstance(value, list | tuple):
        for member in value:
            _fill(child(element, "item"), member)
    elif value is None:
        element.set(f"{{{XSI}}}nil", "true")
    else:
        element.text = str(value).lower() if isinstance(value, bool) else xml_text(str(value))
