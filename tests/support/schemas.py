"""Validation against the official schemas among the real data. Their imports are local files; none is fetched."""

import os
from copy import deepcopy
from functools import cache
from pathlib import Path

import pytest
from lxml import etree

from mathkg.model.jats import ARTICLE_NAMESPACE, BOOK_NAMESPACE
from tests.support.skips import missing

SCHEMAS = Path(__file__).resolve().parents[3] / "shared" / "data" / "schemas"
os.environ["XML_CATALOG_FILES"] = str(SCHEMAS / "catalog.xml")  # libxml2 reads it once, at the first parse.

OAI_PMH, OAI_DC, OAI_IDENTIFIER = "oai/OAI-PMH.xsd", "oai/oai_dc.xsd", "oai/oai-identifier.xsd"
ESE, JATS = "ese/ESE-V3.4.xsd", "jats-archiving-1.0-xsd/JATS-archivearticle1.xsd"


@cache
def schema(*files):
    """Several files make one schema, as an envelope and its payload need. ESE has to come before ``oai_dc``."""
    if not SCHEMAS.is_dir():
        pytest.skip(missing("the official schemas", "put them in ../shared/data/schemas (see docs/development.md)"))
    wrapper = etree.Element("{http://www.w3.org/2001/XMLSchema}schema")
    for path in (SCHEMAS / file for file in files):
        namespace = etree.parse(path).getroot().get("targetNamespace")
        tag, attributes = ("import", {"namespace": namespace}) if namespace else ("include", {})
        etree.SubElement(wrapper, "{http://www.w3.org/2001/XMLSchema}" + tag, attributes, schemaLocation=path.as_uri())
    return etree.XMLSchema(etree.fromstring(etree.tostring(wrapper), etree.XMLParser(no_network=True)))


def assert_valid(document, *files):
    """``document`` is bytes or an element."""
    schema(*files).assertValid(etree.fromstring(document if isinstance(document, bytes) else etree.tostring(document)))


def assert_valid_jats(element):
    """The schema has no namespace and no books, so of a book it checks each JATS element in EuDML's own ones."""
    if etree.QName(element).namespace == BOOK_NAMESPACE:
        for child in element:
            assert_valid_jats(child)
        return
    plain = deepcopy(element)
    plain.tail = None  # A formula in the title of a book has text after it.
    for inner in plain.iter(f"{{{ARTICLE_NAMESPACE}}}*"):
        inner.tag = etree.QName(inner).localname
    etree.cleanup_namespaces(plain)
    assert_valid(plain, JATS)
