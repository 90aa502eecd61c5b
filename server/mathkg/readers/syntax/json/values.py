"""The records of a JSON file in bounded memory: one value, a list, several in a row, or JSON Lines."""

import json
import re
from collections.abc import Iterator
from typing import NamedTuple

import orjson

from mathkg.model.entries import Skipped
from mathkg.model.errors import InputError, Place
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.syntax.json.scanner import JsonScanner
from mathkg.readers.syntax.text import cleaned

_LONGEST_LINE = 1 << 21
_ILLEGAL_ESCAPE = re.compile(r"\\(?:[bf]|u(?:00[01]|[dD][89a-fA-F]|[fF]{3}[eEfF]))")


class JsonValue(NamedTuple):
    place: Place
    value: object


def json_keys(file: InputFile) -> set[str]:
    """The keys near the beginning, at any depth; none if the file is not JSON."""
    return set(re.findall(r'"([@\w-]+)"\s*:', file.head)) if file.head.startswith(("{", "[")) else set()


def json_values(file: InputFile, envelope: str | None = None) -> Iterator[JsonValue | Skipped]:
    """Lists are opened, and so is an object with the key ``envelope``, unless there is nothing under that key."""
    return _Reader(file, envelope).values()


class _Reader:
    def __init__(self, file: InputFile, envelope: str | None) -> None:
        self._file = file
        self._envelope = envelope
        self._scanner = JsonScanner(file)
        self._count = 0
        self._in_lines = False

    def values(self) -> Iterator[JsonValue | Skipped]:
        scanner, long_line = self._scanner, 0
        longest = min(_LONGEST_LINE, self._file.options.limits.max_record_chars)
        while scanner.peek():
            line = scanner.rest_of_line(longest) if scanner.line != long_line else None
            if line and (found := self._whole_line(line)) is not None:
                yield from found
                scanner.advance(len(line))
            else:
                long_line, self._in_lines = scanner.line, False
                yield from self._streamed()

    def _whole_line(self, line: str) -> list[JsonValue] | list[Skipped] | None:
        try:
            value = orjson.loads(line)
        except orjson.JSONDecodeError as error:
            return [Skipped(self._scanner.place, f"not valid JSON: {error.msg}")] if self._is_bad_line(line) else None
        self._in_lines = True
        return list(self._records(self._clean(value, line), self._scanner.line))

    def _is_bad_line(self, line: str) -> bool:
        """Whether this is a broken one among JSON Lines, and not the beginning of something longer."""
        if line.strip() in ("{", "[") or _begins_with_value(line):
            return False
        following = self._scanner.ahead(len(line) + 80)[len(line) :].lstrip("\n")
        opens_list = line.startswith("[") or line.rstrip().endswith(("[", ","))
        return self._in_lines or (following.startswith("{") and not opens_list)

    def _streamed(self) -> Iterator[JsonValue]:
        first = self._scanner.peek()
        return self._items() if first == "[" else self._object() if first == "{" else self._value()

    def _value(self) -> Iterator[JsonValue]:
        self._scanner.peek()
        line = self._scanner.line
        return self._records(self._clean(*self._scanner.value()), line)

    def _items(self) -> Iterator[JsonValue]:
        for _ in self._members("[", "]"):
            yield from self._value()

    def _object(self) -> Iterator[JsonValue]:
        fields: dict[str, object] = {}
        scanner, count = self._scanner, self._count
        place, line, start = scanner.place, scanner.line, scanner.consumed
        for _ in self._members("{", "}"):
            key = str(scanner.value()[0])
            scanner.take(":")
            if key == self._envelope and scanner.peek() == "[":
                yield from self._items()
                fields[key], start = [], scanner.consumed
            else:
                fields[key] = self._clean(*scanner.value())
            self._file.options.limits.check_record(place, scanner.consumed - start)
        if self._count == count:
            yield from self._records(fields, line)

    def _members(self, opening: str, closing: str) -> Iterator[None]:
        self._scanner.take(opening)
        if self._scanner.peek() == closing:
            self._scanner.take(closing)
            return
        yield
        while self._scanner.take("," + closing) == ",":
            yield

    def _records(self, value: object, line: int) -> Iterator[JsonValue]:
        for item in value if isinstance(value, list) else [value]:
            inner = (item.get(self._envelope) if isinstance(item, dict) else None) or [item]
            for record in inner if isinstance(inner, list) else [inner]:
                self._count += 1
                yield JsonValue(self._file.at(f"line {line}, record {self._count}"), record)

    def _clean(self, value: object, text: str) -> object:
        # TeX's \\begin and \\frac look like such escapes until the escaped backslashes are gone.
        if not (_ILLEGAL_ESCAPE.search(text) and _ILLEGAL_ESCAPE.search(text.replace("\\\\", ""))):
            return value
        try:
            return _cleaned_value(self._file, value)
        except RecursionError as error:
            raise InputError(self._scanner.place, "the JSON is nested too deeply") from error


def _begins_with_value(line: str) -> bool:
    try:
        return isinstance(json.JSONDecoder(strict=False).raw_decode(line)[0], dict | list)
    except (ValueError, RecursionError):
        return False


def _cleaned_value(file: InputFile, value: object) -> object:
    if isinstance(value, dict):
        return {key: _cleaned_value(file, item) for key, item in value.items()}
    if isinstance(value, list):
        return [_cleaned_value(file, item) for item in value]
    return cleaned(file, value) if isinstance(value, str) else value
