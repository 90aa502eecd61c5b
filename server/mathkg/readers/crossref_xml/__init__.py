"""Crossref's XML: the deposits that journals send, and the results of queries."""

import re
from collections.abc import Iterator

from mathkg.model.entries import DeletionEntry, Entry, Notice, RecordEntry, Skipped, Source, source_name
from mathkg.model.errors import Place
from mathkg.model.identifiers import parse_identifier
from mathkg.readers.crossref_xml.elements import line_of
from mathkg.readers.crossref_xml.works import CONTAINERS, crossref_works
from mathkg.readers.fields.record_keys import natural_key
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format
from mathkg.readers.syntax.xml.records import Element, XmlRecord, local_name, named_records, xml_names

_ROOTS = {"doi_batch", "doi_records", "doi_record", "crossref_result", "crossref"}
_NO_DOCUMENTS = ("database", "peer_review", "sa_component", "grant", "standard", "pending_publication")
_FAILURES = ("error", "msg")
_NO_WORKS = "it describes no work; load a deposit of metadata, or a query's result in the format unixref or unixsd"


def _recognises(file: InputFile) -> bool:
    names = xml_names(file)
    is_bare = not set(CONTAINERS).isdisjoint(names[:1]) and "crossref.org/schema" in file.head
    is_answer = "OAI-PMH" in names and bool(re.search("metadataPrefix=.cr_unix", file.head))
    return not _ROOTS.isdisjoint(names[:1]) or {"crossref", "doi_data"} <= set(names) or is_bare or is_answer


def _read(file: InputFile) -> Iterator[Entry]:
    """A deposit is its journal's word, and a query result Crossref's."""
    root = "".join(xml_names(file)[:1])
    source = Source(source_name(file.path.stem) if root in ("doi_batch", *CONTAINERS) else "crossref")
    found = None
    for found in named_records(file, *CONTAINERS, *_NO_DOCUMENTS, *(() if root == "OAI-PMH" else _FAILURES)):
        if not isinstance(found, XmlRecord):
            yield found
        elif found.element is None:
            yield _deletion(found, source)
        else:
            yield from _entries(file, found.place, found.element, source)
    if found is None:
        yield Skipped(file.at(), _NO_WORKS)


def _deletion(found: XmlRecord, source: Source) -> Entry:
    if doi := parse_identifier("doi", (found.oai_identifier or "").removeprefix("info:doi/")):
        return DeletionEntry(found.place, source, f"doi:{doi.value}")
    return Notice(found.place, f"the deletion of {found.oai_identifier} is not applied: it names no DOI")


def _entries(file: InputFile, place: Place, container: Element, source: Source) -> Iterator[Entry]:
    if (name := local_name(container)) in _FAILURES:
        yield Skipped(place, f"Crossref found no record: {line_of(container)!r:.200}")
    elif name in _NO_DOCUMENTS:
        yield Skipped(place, f"a {name} is not a document")
    elif not (works := list(crossref_works(container))):
        yield Skipped(place, "it describes a journal or an issue, and no article")
    else:
        for element, record in works:
            place = file.at(f"line {element.sourceline}")
            if record.title:
                yield RecordEntry(place, source, natural_key(record), record)
            else:
                yield Skipped(place, f"the record of {record.identifier('doi') or 'a work'} has no title")


FORMAT = Format("Crossref XML (a deposit or a query result)", _recognises, _read)
