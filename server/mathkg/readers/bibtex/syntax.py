"""BibTeX's grammar. Values come out with their strings expanded, and still in TeX."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from mathkg.model.entries import Skipped
from mathkg.model.errors import Place
from mathkg.readers.bibtex.pieces import Piece
from mathkg.readers.format import RecordError
from mathkg.readers.options import ReadLimits

MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip

_NEXT = re.compile(
    r"%.*|@\s*(?P<type>[a-zA-Z]+)\s*(?P<opener>[{(])|^[ \t]*(?P<headless>@?[a-zA-Z]+[ {]\s*[^\s,]+,\s*\w+\s*=)", re.M
)
_GAP = r"(?:\s|%.*)*+"
_KEY = re.compile(r"\s*([^,={}]*+)(?=[,}])")
_FIELD = re.compile(rf"(?:[\s,]|%.*)*+(?:([^\s,=%#\"{{}}()@]++)\s*={_GAP}|([}})]))")
_WORD = re.compile(r"[^\s,=%#\"{}()]+")
_JOIN = re.compile(rf"{_GAP}#{_GAP}")
_DELIMITER = re.compile(r'[{}]|(?<!\\)"')
_INLINE_ENTRY = re.compile(r"@[a-zA-Z]+[{(][^\s,]{1,200},")
_STRAY_FIELD = re.compile(r"[\s,]*\w+\s*=")

Values = dict[str, list[str]]


class RawEntry(NamedTuple):
    place: Place
    type: str
    key: str
    values: Values
    """By field name in lower case. A field may occur more than once."""


class Parser:
    def __init__(self, name: str, limits: ReadLimits) -> None:
        self._name, self._limits = name, limits
        self._strings = {month[:end].lower(): month for month in MONTHS for end in (3, None)}
        self._text, self._position, self._place = "", 0, Place(name)
        self._size = self._size_of_strings = 0

    def entries(self, pieces: Iterable[Piece]) -> Iterator[RawEntry | Skipped]:
        for line, text in pieces:
            self._text, self._position, counted = text, 0, 0
            while found := self._take(_NEXT.search(text, self._position)):
                line, counted = line + text.count("\n", counted, found.start()), found.start()
                self._place = Place(self._name, f"line {line}")
                try:
                    yield from self._block(found)
                except RecordError as error:
                    yield Skipped(self._place, str(error))

    def _block(self, head: re.Match[str]) -> Iterator[RawEntry]:
        if head["headless"]:
            raise RecordError("an entry must begin with @type{key,")
        kind, self._size = (head["type"] or "").lower(), 0
        if kind == "string":
            self._size = self._size_of_strings
            self._strings |= {name: values[-1] for name, values in self._fields().items()}
            self._size_of_strings = self._size
        elif kind in ("comment", "preamble") and head["opener"] == "{":
            self._delimited("}")
        elif kind not in ("", "comment", "preamble"):
            key = self._take(_KEY.match(self._text, self._position))
            values = self._fields()
            if _STRAY_FIELD.match(self._text, self._position):
                raise RecordError("the entry is closed before its last field: there is a } too many")
            yield RawEntry(self._place, kind, key[1].strip() if key else "", values)

    def _fields(self) -> Values:
        values: Values = {}
        name = None
        while found := self._take(_FIELD.match(self._text, self._position)):
            if found[2]:
                return values
            values.setdefault(name := found[1].lower(), []).append(self._value())
        rest = self._text[self._position :].lstrip(", \t\n").partition("\n")[0]
        cause = f"a field was expected at {rest!r:.40}" if rest[:1] not in "%@" else "a brace or quote is not closed"
        raise RecordError(f"{cause}, in or after the field {name}" if name else cause)

    def _value(self) -> str:
        parts = [self._part()]
        while self._take(_JOIN.match(self._text, self._position)):
            parts.append(self._part())
        return "".join(parts)

    def _part(self) -> str:
        if closer := {"{": "}", '"': '"'}.get(self._text[self._position : self._position + 1]):
            self._position += 1
            part = self._delimited(closer)
        elif not (word := self._take(_WORD.match(self._text, self._position))):
            raise RecordError("a field has no value")
        elif word[0][0].isdigit() or word[0].lower() in self._strings:
            part = self._strings.get(word[0].lower(), word[0])
        else:
            raise RecordError(f"the string {word[0]!r:.40} is not defined")
        self._size += len(part)  # Strings made of strings can grow without bound.
        self._limits.check_record(self._place, self._size)
        return part

    def _delimited(self, closer: str) -> str:
        start, depth = self._position, 0
        for mark in _DELIMITER.finditer(self._text, start):
            if mark[0] == closer and not depth:
                self._position = mark.end()
                return self._text[start : mark.start()]
            depth += (mark[0] == "{") - (mark[0] == "}")
        self._position = len(self._text)
        lost = _INLINE_ENTRY.search(self._text, start)
        raise RecordError("a brace or quote is not closed" + (f", and takes in {lost[0]!r:.40}" if lost else ""))

    def _take(self, found: re.Match[str] | None) -> re.Match[str] | None:
        if found:
            self._position = found.end()
        return found
