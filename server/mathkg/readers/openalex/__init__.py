"""OpenAlex works: the answers of its API, the lines of its snapshot, and the tables that its site exports."""

import re
from collections.abc import Iterator

from mathkg.model.entries import Entry, Notice, RecordEntry, Skipped, Source
from mathkg.model.errors import Place
from mathkg.readers.csl.item import CslItem
from mathkg.readers.fields.record_keys import natural_key
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format, RecordError
from mathkg.readers.openalex.record import work_record
from mathkg.readers.openalex.rows import is_header, row_work
from mathkg.readers.syntax.json.values import json_keys, json_values
from mathkg.readers.syntax.tables.headers import has_table, tables

_SOURCE = Source("openalex", "https://creativecommons.org/publicdomain/zero/1.0/", "OpenAlex")
_WORK_ID = re.compile(r'"id"\s*:\s*"https:\\?/\\?/openalex\.org\\?/W[0-9]')


def _is_json(file: InputFile) -> bool:
    return file.head.startswith(("{", "["))


def _recognises(file: InputFile) -> bool:
    """A CSL item that was made from a work keeps its id."""
    if not _is_json(file):
        return not file.head.startswith("<") and has_table(file, is_header)
    keys = json_keys(file)
    is_work = _WORK_ID.search(file.head) and not keys & {"issued", "container-title", "@context"}
    return bool(is_work) or {"authorships", "publication_year"} <= keys


def _read(file: InputFile) -> Iterator[Entry]:
    if _is_json(file):
        for found in json_values(file, "results"):
            yield from [found] if isinstance(found, Skipped) else _entries(file, found.place, found.value)
        return
    for table in tables(file, is_header, "OpenAlex's columns"):
        if isinstance(table, Notice):
            yield table
            continue
        for row in table.rows:
            yield from [row] if isinstance(row, Skipped) else _entries(file, row.place, row_work(row.cells))


def _entries(file: InputFile, place: Place, value: object) -> Iterator[Entry]:
    if not isinstance(value, dict):
        yield Skipped(place, "a work must be an object")
        return
    if value.get("results") == []:
        return
    if value.get("referenced_works"):
        file.notice_once("referenced_works are not kept: OpenAlex names them only by its own ids")
    problems: list[str] = []
    try:
        record = work_record(work := CslItem(value), problems)
        fallback = natural_key(record)
        key = "".join(work.verbatim("id")).rpartition("/")[2] or fallback
    except RecordError as error:
        yield Skipped(place, str(error))
        return
    yield from (Notice(place, problem) for problem in problems)
    yield RecordEntry(place, _SOURCE, key, record)


FORMAT = Format("OpenAlex works (JSON or CSV)", _recognises, _read)
