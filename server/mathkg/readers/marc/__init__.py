"""MARC 21 bibliographic records, as MARCXML or in ISO 2709."""

import re
from collections.abc import Iterator

import pymarc

from mathkg.model.entries import DeletionEntry, Entry, RecordEntry, Skipped, Source, source_name
from mathkg.model.errors import Place
from mathkg.readers.fields.record_keys import natural_key
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format, RecordError
from mathkg.readers.marc.fields import control_field
from mathkg.readers.marc.iso2709 import binary_records, is_iso2709
from mathkg.readers.marc.marcxml import marc_of, marcxml_records
from mathkg.readers.marc.record import marc_record
from mathkg.readers.syntax.xml.records import XmlRecord, xml_names


def _recognises(file: InputFile) -> bool:
    names = set(xml_names(file))
    is_answer = "OAI-PMH" in names and re.search("""metadataPrefix=["']marc""", file.head, re.I)
    return is_iso2709(file) or {"record", "datafield", "subfield"} <= names or bool(is_answer)


def _read(file: InputFile) -> Iterator[Entry]:
    source = Source(source_name(file.path.stem))
    if not file.head.startswith("<"):
        for each in binary_records(file):
            yield each if isinstance(each, Skipped) else _entry(*each, source)
        return
    for found in marcxml_records(file):
        if not isinstance(found, XmlRecord):
            yield found
        elif found.element is not None:
            yield _entry(found.place, marc_of(found.element), source, found.oai_identifier)
        elif found.oai_identifier:
            yield DeletionEntry(found.place, source, found.oai_identifier)


def _entry(place: Place, marc: pymarc.Record, source: Source, oai_identifier: str | None = None) -> Entry:
    key = oai_identifier or control_field(marc, "001").strip()
    if key and str(marc.leader)[5:6] == "d":
        return DeletionEntry(place, source, key)
    try:
        record = marc_record(marc)
        return RecordEntry(place, source, key or natural_key(record), record)
    except RecordError as error:
        return Skipped(place, str(error))


FORMAT = Format("MARC 21 (MARCXML or ISO 2709)", _recognises, _read)
