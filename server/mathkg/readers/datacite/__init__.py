"""DOIs as the DataCite REST API describes them."""

from collections.abc import Iterator

from mathkg.model.entries import Entry, Source
from mathkg.readers.agencies import entries
from mathkg.readers.datacite.record import datacite_record
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format
from mathkg.readers.syntax.json.values import json_keys, json_values

__all__ = ["FORMAT", "datacite_record"]


def _recognises(file: InputFile) -> bool:
    return {"doi", "creators"} <= json_keys(file)


def _read(file: InputFile) -> Iterator[Entry]:
    return entries(json_values(file, "data"), datacite_record, Source("datacite"))


FORMAT = Format("DataCite JSON", _recognises, _read)
