"""arXiv's own formats: ``arXiv`` and ``arXivRaw`` from OAI-PMH, the Atom feed of its API, and its JSON snapshot."""

import re
from collections.abc import Callable, Iterator
from typing import TypeVar

from mathkg.model.entries import DeletionEntry, Entry, RecordEntry, Skipped, Source
from mathkg.model.errors import Place
from mathkg.readers.arxiv.dialects import OAI_ROOTS, element_eprint, snapshot_eprint
from mathkg.readers.arxiv.record import Eprint, eprint_record
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format, RecordError
from mathkg.readers.syntax.json.values import json_keys, json_values
from mathkg.readers.syntax.xml.records import XmlRecord, named_records, xml_names

# The source and the keys are those of arXiv's Dublin Core, so that a richer record replaces the poorer one.
_SOURCE = Source("arxiv-org")
_KEY = "dc:oai:arXiv.org:{}"
_Given = TypeVar("_Given")


def _recognises(file: InputFile) -> bool:
    names, keys = xml_names(file), json_keys(file)
    if names[:1] in (["feed"], ["entry"]):
        return bool(re.search(r"id>\s*https?://arxiv\.org/(?:abs|api)/", file.head))
    if names:
        is_answer = re.search("""metadataPrefix=["']arXiv(?:Raw)?["']""", file.head)
        return bool(is_answer) or (not set(OAI_ROOTS).isdisjoint(names) and "arxiv.org/OAI/" in file.head)
    return {"id", "title", "categories"} <= keys and bool(keys & {"authors_parsed", "journal-ref", "submitter"})


def _read(file: InputFile) -> Iterator[Entry]:
    if not file.head.startswith("<"):
        for item in json_values(file):
            yield item if isinstance(item, Skipped) else _entry(item.place, snapshot_eprint, item.value)
        return
    for found in named_records(file, *OAI_ROOTS, "entry"):
        if not isinstance(found, XmlRecord):
            yield found
        elif found.element is None:
            yield DeletionEntry(found.place, _SOURCE, f"dc:{found.oai_identifier}")
        else:
            yield _entry(found.place, element_eprint, found.element)


def _entry(place: Place, read: Callable[[_Given], Eprint], given: _Given) -> Entry:
    try:
        record = eprint_record(read(given))
    except RecordError as error:
        return Skipped(place, str(error))
    return RecordEntry(place, _SOURCE, _KEY.format(record.identifier("arxiv")), record)


FORMAT = Format("arXiv (arXiv or arXivRaw XML, Atom, JSON snapshot)", _recognises, _read)
