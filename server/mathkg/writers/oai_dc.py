"""``oai_dc``: in zbMATH's flavour for a document that has a DE number, and as DML-DC for any other."""

from collections.abc import Iterator

from mathkg.model.entries import ZBMATH
from mathkg.model.people import Role
from mathkg.model.record import Record
from mathkg.model.years import year_in
from mathkg.model.zbmath_terms import type_code
from mathkg.writers import dublin_core
from mathkg.writers.dublin_core import DC, Statement, add_statements, dml_statements
from mathkg.writers.xml import SCHEMA_LOCATION, XSI, Element, root

NAMESPACE = "http://www.openarchives.org/OAI/2.0/oai_dc/"
SCHEMA = "http://www.openarchives.org/OAI/2.0/oai_dc.xsd"


def oai_dc_element(record: Record, url: str, *, always_dml: bool = False) -> Element:
    """``url`` is the document's own address."""
    namespaces: dict[str | None, str] = {"oai_dc": NAMESPACE, "dc": DC, "xsi": XSI}
    element = root(f"{{{NAMESPACE}}}dc", namespaces, {SCHEMA_LOCATION: f"{NAMESPACE} {SCHEMA}"})
    de = None if always_dml else record.identifier("de")
    add_statements(element, _zbmath_statements(record, de, url) if de else dml_statements(record, url))
    return element


def _zbmath_statements(record: Record, de: str, url: str) -> Iterator[Statement]:
    """zbMATH's clients count on one of each element, and know ``None`` as no value."""
    values = {
        "contributor": "; ".join(dublin_core.contributor_names(record)),
        "creator": "; ".join(dublin_core.names(record, Role.AUTHOR)),
        "date": year_in(record.year) or record.year,
        "identifier": de,
        "language": " ".join(record.languages),
        "publisher": dublin_core.publisher(record),
        "relation": f"https://zbmath.org/{de:0>8}",
        "rights": "; ".join(record.licences) or f"{ZBMATH.attribution}; {ZBMATH.licence}",
        "source": dublin_core.citation(record),
        "subject": "; ".join(each.code for each in record.classifications),
        "title": dublin_core.full_title(record),
        "type": type_code(record),
    }
    yield from (Statement(name, text or "None") for name, text in values.items())
    yield Statement("identifier", url)
    yield from (Statement("identifier", str(each)) for each in record.identifiers if each.type not in ("de", "oai"))
