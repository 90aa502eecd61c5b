"""BibTeX's grammar. Values come out with their strings expanded, and still in TeX."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from mathkg.model.entries import Skipped
from mathkg.model.errors import Place
from mathkg.readers.bibtex.pieces import Piece
from mathkg.readers.bibtex.preamble import Macro, definitions
from mathkg.readers.format import RecordError
from mathkg.readers.options import ReadLimits

MONTHS = (
    "January", "February", "March", "April", "May", "June",
    "July", "August", "September", "October", "November", "December",
)  # fmt: skip
_MONTH_STRINGS = {month[:end].lower(): month for month in MONTHS for end in (3, 4, None)}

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
    undefined: tuple[tuple[str, str], ...] = ()
    """Each field that is empty for want of a string, with the name of that string."""


class Parser:
    """The parser of one file. ``elsewhere`` gives the strings that the file has not defined."""

    def __init__(self, name: str, limits: ReadLimits, elsewhere: Callable[[str], str | None] = lambda _: None) -> None:
        self._name, self._limits, self._elsewhere = name, limits, elsewhere
        self.strings: dict[str, str] = {}
        self.macros: dict[str, Macro] = {}
        self.lacks_definitions = False
        """Whether a ``@string`` or ``@preamble`` used a string that is not defined."""
        self._lacking: list[str] = []
        self._undefined: list[tuple[str, str]] = []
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
        self._lacking, self._undefined = [], []
        if kind in ("string", "preamble"):
            self._size = self._size_of_strings
            self._define_strings() if kind == "string" else self._define_macros(head["opener"])
            self._size_of_strings = self._size
        elif kind == "comment" and head["opener"] == "{":
            self._delimited("}")
        elif kind not in ("", "comment"):
            key = self._take(_KEY.match(self._text, self._position))
            values = self._fields()
            if _STRAY_FIELD.match(self._text, self._position):
                raise RecordError("the entry is closed before its last field: there is a } too many")
            yield RawEntry(self._place, kind, key[1].strip() if key else "", values, tuple(self._undefined))

    def _define_strings(self) -> None:
        values = self._fields()
        incomplete = dict(self._undefined)
        self.strings |= {name: texts[-1] for name, texts in values.items() if name not in incomplete}
        self.lacks_definitions |= bool(incomplete)

    def _define_macros(self, opener: str) -> None:
        """People also write the definitions without the quotes that BibTeX wants."""
        self._take(re.compile(_GAP).match(self._text, self._position))
        is_bare = opener == "{" and self._text.startswith(("\\", "}"), self._position)
        self.macros.update(definitions(self._delimited("}") if is_bare else self._value()))
        self.lacks_definitions |= bool(self._lacking)

    def _fields(self) -> Values:
        values: Values = {}
        name = None
        while found := self._take(_FIELD.match(self._text, self._position)):
            if found[2]:
                return values
            name, value = found[1].lower(), self._value()
            values.setdefault(name, []).append("" if self._lacking else value)
            self._undefined += [(name, string) for string in self._lacking]
            self._lacking = []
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
        else:
            part = self._string(word[0])
        self._size += len(part)  # Strings made of strings can grow without bound.
        self._limits.check_record(self._place, self._size)
        return part

    def _string(self, word: str) -> str:
        name = word.lower()
        if name in self.strings or name in _MONTH_STRINGS or word.isdigit():
            return self.strings.get(name, _MONTH_STRINGS.get(name, word))
        if (value := self._elsewhere(name)) is not None:
            return value
        if word[0].isdigit():
            return word
        self._lacking.append(word)
        return ""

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
