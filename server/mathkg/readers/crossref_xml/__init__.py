"""Crossref's XML: the deposits that journals send, and the results of queries."""

from collections.abc import Iterator

from mathkg.model.entries import Entry, Notice, RecordEntry, Skipped, Source, source_name
from mathkg.readers.crossref_xml.works import CONTAINERS, crossref_works
from mathkg.readers.fields.record_keys import natural_key
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format
from mathkg.readers.syntax.xml.records import XmlRecord, local_name, named_records, xml_names

_ROOTS = {"doi_batch", "doi_records", "doi_record", "crossref_result", "crossref"}
_NO_DOCUMENTS = ("database", "peer_review", "sa_component", "grant", "standard")


def _recognises(file: InputFile) -> bool:
    names = xml_names(file)
    return not _ROOTS.isdisjoint(names[:1]) or {"crossref", "doi_data"} <= set(names)


def _read(file: InputFile) -> Iterator[Entry]:
    """A deposit is its journal's word, and a query result Crossref's."""
    is_deposit = xml_names(file)[:1] == ["doi_batch"]
    source = Source(source_name(file.path.stem) if is_deposit else "crossref")
    for found in named_records(file, *CONTAINERS, *_NO_DOCUMENTS):
        if not isinstance(found, XmlRecord):
            yield found
        elif found.element is None:
            yield Notice(found.place, f"the deletion of {found.oai_identifier} is not applied: it names no record")
        elif local_name(found.element) in _NO_DOCUMENTS:
            yield Skipped(found.place, f"a {local_name(found.element)} is not a document")
        else:
            for element, record in crossref_works(found.element):
                place = file.at(f"line {element.sourceline}")
                if record.title:
                    yield RecordEntry(place, source, natural_key(record), record)
                else:
                    yield Skipped(place, f"the record of {record.identifier('doi') or 'a work'} has no title")


FORMAT = Format("Crossref XML (a deposit or a query result)", _recognises, _read)
