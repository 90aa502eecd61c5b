"""Europeana Semantic Elements 3.4."""

import re
from urllib.parse import quote

from mathkg.model.record import Record
from mathkg.writers.dublin_core import DC, Statement, add_statements, citation, dml_statements
from mathkg.writers.xml import SCHEMA_LOCATION, XSI, Element, child, root, xml_text

NAMESPACE = "http://www.europeana.eu/schemas/ese/"
SCHEMA = NAMESPACE + "ESE-V3.4.xsd"
_RIGHTS_UNKNOWN = "http://www.europeana.eu/rights/unknown/"
_WEB_ADDRESS = re.compile(r"https?://[a-z0-9.-]+(:[0-9]{1,5})?(/[^\s#]*)?(#[^\s#]*)?", re.I | re.A)


def ese_element(record: Record, url: str, provider: str, rights: str | None) -> Element:
    """``rights`` is the address of a licence, for a record that names none of its own."""
    namespaces: dict[str | None, str] = {"ese": NAMESPACE, "dc": DC, "xsi": XSI}
    element = root(f"{{{NAMESPACE}}}record", namespaces, {SCHEMA_LOCATION: f"{NAMESPACE} {SCHEMA}"})
    add_statements(element, _with_obligatory([each for each in dml_statements(record, url) if each.text], record, url))
    licence = next(filter(_WEB_ADDRESS.fullmatch, (*record.licences, rights or "")), _RIGHTS_UNKNOWN)
    own = {"provider": provider, "type": "TEXT", "rights": _uri(licence), "dataProvider": record.provider or provider}
    for name, text in (own | {"isShownAt": url}).items():
        child(element, f"{{{NAMESPACE}}}{name}", text)
    return element


def _with_obligatory(statements: list[Statement], record: Record, url: str) -> list[Statement]:
    """ESE demands a title or a description, and a language."""
    given = {each.name for each in statements}
    description = [] if given & {"title", "description"} else [Statement("description", citation(record) or url)]
    return statements + description + ([] if "language" in given else [Statement("language", "und")])


def _uri(address: str) -> str:
    return re.sub(r"%(?![0-9A-Fa-f]{2})", "%25", quote(xml_text(address), safe="%/:?#@!$&'()*+,;="))
