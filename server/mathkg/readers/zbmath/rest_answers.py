"""Files of zbMATH REST documents and profiles, with or without the ``{result, status}`` envelope."""

import re
from collections.abc import Iterator

from mathkg.model.entries import Entry, Notice, Skipped
from mathkg.model.errors import Place
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format
from mathkg.readers.syntax.json.values import json_keys, json_values
from mathkg.readers.zbmath.profiles import PROFILE_KEYS, profile_entry
from mathkg.readers.zbmath.rest import rest_record
from mathkg.readers.zbmath.values import zbmath_entry

_DOCUMENT_KEYS = {"biographic_references", "editorial_contributions", "author_references"}
_CLASS_KEYS = {"code", "long_title", "level"}
_SHAPES = re.compile(r'"title"\s*:\s*\{\s*"(title|addition|original|subtitle)"|"result"\s*:\s*(null|\[\s*\])')


def _recognises(file: InputFile) -> bool:
    keys = json_keys(file)
    if keys & (_DOCUMENT_KEYS | PROFILE_KEYS) or keys >= _CLASS_KEYS:
        return True
    return bool(keys & {"id", "result"} and _SHAPES.search(file.head))


def _read(file: InputFile) -> Iterator[Entry]:
    for found in json_values(file, envelope="result"):
        if isinstance(found, Skipped):
            yield found
        elif isinstance(found.value, dict) and "result" in found.value:
            yield _empty_answer(found.place, found.value.get("status"))
        elif isinstance(found.value, dict) and PROFILE_KEYS & found.value.keys():
            yield profile_entry(found.place, found.value)
        elif isinstance(found.value, dict) and found.value.keys() >= _CLASS_KEYS:
            yield Notice(found.place, "a classification answer names no MSC version and is left out: load an MSC list")
        else:
            yield zbmath_entry(found.place, "rest", rest_record, found.value)


def _empty_answer(place: Place, status: object) -> Notice | Skipped:
    if isinstance(status, dict) and status.get("status_code") not in (None, 200, 404):
        return Skipped(place, f"zbMATH answered with an error: {status.get('execution')!s:.200}")
    return Notice(place, "zbMATH answered that it found nothing")


FORMAT = Format("zbMATH REST documents and profiles (JSON or JSON Lines)", _recognises, _read)
