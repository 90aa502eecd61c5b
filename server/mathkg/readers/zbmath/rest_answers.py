"""Files of zbMATH REST documents, with or without the ``{result, status}`` envelope."""

import re
from collections.abc import Iterator

from mathkg.model.entries import Entry, Notice, Skipped
from mathkg.model.errors import Place
from mathkg.readers.format import Format
from mathkg.readers.input_file import InputFile
from mathkg.readers.json_values import json_keys, json_values
from mathkg.readers.zbmath.rest import rest_record
from mathkg.readers.zbmath.values import zbmath_entry

_DOCUMENT_KEYS = {"biographic_references", "editorial_contributions", "author_references"}
_SHAPES = re.compile(r'"title"\s*:\s*\{\s*"(title|addition|original|subtitle)"|"result"\s*:\s*(null|\[\s*\])')


def _recognises(file: InputFile) -> bool:
    keys = json_keys(file)
    return bool(keys & _DOCUMENT_KEYS or (keys & {"id", "result"} and _SHAPES.search(file.head)))


def _read(file: InputFile) -> Iterator[Entry]:
    for found in json_values(file, envelope="result"):
        if isinstance(found, Skipped):
            yield found
        elif isinstance(found.value, dict) and "result" in found.value:
            yield _empty_answer(found.place, found.value.get("status"))
        else:
            yield zbmath_entry(found.place, "rest", rest_record, found.value)


def _empty_answer(place: Place, status: object) -> Notice | Skipped:
    if isinstance(status, dict) and status.get("status_code") not in (None, 200, 404):
        return Skipped(place, f"zbMATH answered with an error: {status.get('execution')!s:.200}")
    return Notice(place, "zbMATH answered that it found nothing")


FORMAT = Format("zbMATH REST documents (JSON or JSON Lines)", _recognises, _read)
