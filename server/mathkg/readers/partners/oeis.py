"""Answers of ``https://oeis.org/search?fmt=json``: a list of sequences, bare or under ``results``."""

import re
from collections.abc import Iterator
from typing import Any

from mathkg.model.entries import Skipped
from mathkg.model.errors import InputError, Place
from mathkg.model.stated_links import StatedLink
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.partners.markup import text_and_addresses
from mathkg.readers.syntax.json.values import json_keys, json_values

_OWN_APPARATUS = re.compile(r'href="/(?:index/|A[0-9]+/b[0-9]+\.txt)')


def recognises(file: InputFile) -> bool:
    return bool({"number", "results"} & json_keys(file)) or file.head.strip() in ("null", "[]")


def read(file: InputFile) -> Iterator[StatedLink]:
    for found in json_values(file, "results"):
        if isinstance(found, Skipped):
            raise InputError(found.place, found.reason)
        match found.value:
            case dict(sequence) if isinstance(sequence.get("number"), int):
                yield from _links(found.place, sequence)
            case None | {"results": None | []}:
                file.notice_once("the search found no sequence")
            case _:
                raise InputError(found.place, "a sequence must be an object with a whole number under 'number'")


def _links(place: Place, sequence: dict[Any, Any]) -> Iterator[StatedLink]:
    title, created = str(sequence.get("name") or ""), str(sequence.get("created") or "")[:10]
    links = (link for link in _strings(place, sequence, "link") if not _OWN_APPARATUS.search(link))
    for text in filter(None, (*_strings(place, sequence, "reference"), *map(text_and_addresses, links))):
        yield StatedLink(place, f"A{sequence['number']}", (text,), title or None, created or None)


def _strings(place: Place, sequence: dict[Any, Any], key: str) -> list[str]:
    values = sequence.get(key) or []
    if not isinstance(values, list) or not all(isinstance(value, str) for value in values):
        raise InputError(place, f"'{key}' must be a list of strings")
    return values
