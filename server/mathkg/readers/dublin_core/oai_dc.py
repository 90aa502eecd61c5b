"""Unqualified Dublin Core, bare or as an OAI-PMH server gives it."""

import re
from collections.abc import Iterator
from dataclasses import replace

from mathkg.model.entries import DeletionEntry, Entry, RecordEntry, Skipped, Source, source_name
from mathkg.model.identifiers import identifier_set, parse_identifier
from mathkg.model.oai import host_of, is_unique_oai_identifier, repository_of
from mathkg.model.record import Record
from mathkg.readers.dublin_core.fields import Fields
from mathkg.readers.dublin_core.general import general_record
from mathkg.readers.dublin_core.zbmath import is_zbmath_flavour, zbmath_record
from mathkg.readers.fields.record_keys import natural_key
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format, RecordError
from mathkg.readers.syntax.xml.records import Element, XmlRecord, named_records, xml_names
from mathkg.readers.zbmath.oai import oai_entry


def dc_record(element: Element) -> Record:
    """From an ``oai_dc:dc`` element of any flavour. Raises RecordError if it makes no sense."""
    fields = Fields(element)
    return zbmath_record(fields) if is_zbmath_flavour(fields) else general_record(fields)


def dc_entry(found: XmlRecord, fallback: Source, host: str = "") -> Entry:
    """A record or deletion. Its source is the repository that its OAI identifier names, or else ``fallback``.

    Where that name is one that many repositories have, it is ``host``, the server that answered.
    """
    name = found.oai_identifier or ""
    is_bare_zbmath = not name and found.element is not None and is_zbmath_flavour(Fields(found.element))
    if is_bare_zbmath or name.lower().startswith("oai:zbmath.org:"):
        return oai_entry(found, "dc", lambda element: zbmath_record(Fields(element)))
    source = Source(source_name(repository)) if (repository := repository_of(name)) else fallback
    former = None
    if not is_unique_oai_identifier(name):
        source, former = Source(source_name(host)) if host else fallback, source.name
    if found.element is None:
        nameless = Skipped(found.place, "a deleted record has no identifier")
        return DeletionEntry(found.place, source, f"dc:{name}", former) if name else nameless
    try:
        record = dc_record(found.element)
        if record == Record():
            raise RecordError("the record is empty")
        return RecordEntry(found.place, source, f"dc:{name or _own_key(record)}", known_as(record, name), former)
    except RecordError as error:
        return Skipped(found.place, str(error))


def _own_key(record: Record) -> str:
    """Titles such as "Preface" recur, so the record's address comes first, and its citation tells them apart."""
    if record.links and record.links[0].url:
        return record.links[0].url
    key = natural_key(record)
    names = [person.name for person in record.contributors]
    return ":".join(filter(None, [key, record.citation, *names])) if key.startswith("title:") else key


def known_as(record: Record, name: str) -> Record:
    kinds = ("oai", "arxiv") if name.lower().startswith("oai:arxiv.org:") else ("oai",)
    found = (parse_identifier(kind, name) for kind in kinds)
    return replace(record, identifiers=identifier_set([*record.identifiers, *found]))


def _recognises(file: InputFile) -> bool:
    return "dc" in xml_names(file) or bool(file.head.startswith("<") and re.search("metadataPrefix=.oai_dc", file.head))


def _read(file: InputFile) -> Iterator[Entry]:
    source = Source(source_name(file.path.stem))
    request = re.search(r"<(?:\w+:)?request\b[^>]*>([^<]+)", file.head)
    for found in named_records(file, "dc"):
        yield (
            dc_entry(found, source, host_of(request[1] if request else None)) if isinstance(found, XmlRecord) else found
        )


FORMAT = Format("Dublin Core (oai_dc XML)", _recognises, _read)
