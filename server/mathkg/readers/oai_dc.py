"""Unqualified Dublin Core, as OAI-PMH servers give it."""

from collections.abc import Iterator
from dataclasses import replace

from mathkg.model.entries import Entry
from mathkg.model.people import Contributor, Role
from mathkg.model.record import Record
from mathkg.readers.format import Format
from mathkg.readers.input_file import InputFile
from mathkg.readers.xml_records import Element, local_name, text_of, xml_names, xml_records
from mathkg.readers.zbmath.flat import flat_record, split_list
from mathkg.readers.zbmath.oai import oai_entry
from mathkg.readers.zbmath.values import Values

_ZBMATH_NAMES = {
    "creator": "author",
    "date": "publication_year",
    "identifier": "document_id",
    "language": "language",
    "publisher": "serial_publisher",
    "source": "source",
    "title": "document_title",
    "type": "document_type",
}


def dc_fields(element: Element) -> dict[str, list[str]]:
    """The values by element name, in the order given."""
    fields: dict[str, list[str]] = {}
    for child in element.iterchildren("{*}*"):
        fields.setdefault(local_name(child), []).append(text_of(child))
    return fields


def zbmath_dc_record(element: Element) -> Record:
    """zbMATH's flavour: lists are joined by semicolons, and the identifier is a bare DE number."""
    given, v = dc_fields(element), Values()
    fields = {name: given.get(dc_name, []) for dc_name, name in _ZBMATH_NAMES.items()}
    record = flat_record(fields | {"classification": split_list(given.get("subject", []))})
    others = (Contributor(name, Role.OTHER) for name in v.texts(split_list(given.get("contributor", [])), "other"))
    return replace(record, contributors=(*record.contributors, *others), withheld=record.withheld | v.withheld)


def _recognises(file: InputFile) -> bool:
    is_dc = "dc" in xml_names(file) or (file.head.startswith("<") and 'metadataPrefix="oai_dc"' in file.head)
    return is_dc and any(mark in file.head for mark in ("oai:zbmath.org:", "oai.zbmath.org", "relation>https://zbmath"))


def _read(file: InputFile) -> Iterator[Entry]:
    for found in xml_records(file, lambda element: local_name(element) == "dc"):
        yield oai_entry(found, "dc", zbmath_dc_record)


FORMAT = Format("Dublin Core from zbMATH's OAI-PMH server", _recognises, _read)
