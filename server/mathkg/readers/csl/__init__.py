"""CSL JSON, as reference managers export it and as DOI agencies answer with it."""

import re
from collections.abc import Iterator

from mathkg.model.entries import Entry, Notice, RecordEntry, Skipped, Source, source_name
from mathkg.model.names import SHORTENED
from mathkg.readers.csl.item import CslItem
from mathkg.readers.csl.record import csl_record, item_record
from mathkg.readers.fields.record_keys import natural_key
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format, RecordError
from mathkg.readers.syntax.json.values import JsonValue, json_keys, json_values

__all__ = ["FORMAT", "csl_record"]

_OWN_KEYS = {"issued", "container-title", "family", "DOI"}
_OTHER_KEYS = {"message", "message-type", "result", "contributors", "attributes", "@context", "@id"}
_MOST_NAMES = 1000
_TYPE = re.compile(r'"type"\s*:\s*"(?:article(?:-\w+)?|book|chapter|document|paper-conference|report|thesis)"')


def _recognises(file: InputFile) -> bool:
    keys = json_keys(file)
    is_item = len(keys & _OWN_KEYS) > 1 or ("title" in keys and (keys & _OWN_KEYS or _TYPE.search(file.head)))
    return bool(is_item) and not keys & _OTHER_KEYS


def _read(file: InputFile) -> Iterator[Entry]:
    source = Source(source_name(file.path.stem))
    unused: set[str] = set()
    for found in json_values(file, "items"):
        try:
            yield from [found] if isinstance(found, Skipped) else _entries(found, source, unused)
        except RecordError as error:
            yield Skipped(found.place, str(error))
    if unused:
        yield Notice(file.at(), f"variables not used: {', '.join(sorted(unused))}")


def _entries(found: JsonValue, source: Source, unused: set[str]) -> Iterator[Entry]:
    if not isinstance(found.value, dict):
        raise RecordError("an item must be an object")
    record = item_record(item := CslItem(found.value))
    fallback = natural_key(record)
    key = next(iter(item.verbatim("id")), fallback)
    if (doi := item.text("DOI")) and not record.identifier("doi"):
        yield Notice(found.place, f"{doi!r:.60} is not a DOI and is left out")
    if SHORTENED in record.notes:
        yield Notice(found.place, "'et al.' is no name and is left out; a note says that the list is shortened")
    unused.update(item.unused() if len(unused) < _MOST_NAMES else ["others"])
    yield RecordEntry(found.place, source, key, record)


FORMAT = Format("CSL JSON", _recognises, _read)
