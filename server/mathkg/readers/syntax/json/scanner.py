"""A window that moves over JSON text."""

import json
import re

from mathkg.model.errors import InputError, Place
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.syntax.text import text_chunks

_VISIBLE = re.compile(r"[^\s\ufeff]")
_DECODER = json.JSONDecoder(strict=False)
_LONGEST_TOKEN = 32


class JsonScanner:
    def __init__(self, file: InputFile) -> None:
        self.file = file
        self.line = 1
        self.consumed = 0
        self._chunks = text_chunks(file)
        self._text = ""
        self._at = 0

    @property
    def place(self) -> Place:
        return self.file.at(f"line {self.line}")

    def peek(self) -> str:
        """Move to the next character that is not white space. It is empty at the end."""
        while not (found := _VISIBLE.search(self._text, self._at)):
            self.advance(len(self._text) - self._at)
            if not self._fill():
                return ""
        self.advance(found.start() - self._at)
        return found[0]

    def advance(self, size: int) -> None:
        self.line += self._text.count("\n", self._at, self._at + size)
        self._at += size
        self.consumed += size

    def take(self, expected: str) -> str:
        """Pass one of the ``expected`` characters."""
        if not (found := self.peek()):
            raise InputError(self.place, "the JSON is cut short")
        if found not in expected:
            raise InputError(self.place, f"not valid JSON: expected {' or '.join(expected)} but found {found}")
        self.advance(1)
        return found

    def ahead(self, size: int) -> str:
        while len(self._text) - self._at < size and self._fill():
            pass
        return self._text[self._at : self._at + size]

    def rest_of_line(self, longest: int) -> str | None:
        """With its line end. None if it is too long or the file ends first."""
        while (end := self._text.find("\n", self._at, self._at + longest)) < 0:
            if len(self._text) - self._at >= longest or not self._fill():
                return None
        return self._text[self._at : end + 1]

    def value(self) -> tuple[object, str]:
        """Pass one whole value, and return it with its text."""
        self.peek()
        place, more = self.place, True
        while not (decoded := self._decode(more)):
            self.file.options.limits.check_record(place, len(self._text) - self._at)
            more = self._fill()
        value, end = decoded
        self.file.options.limits.check_record(place, end - self._at)
        text = self._text[self._at : end]
        self.advance(len(text))
        return value, text

    def _decode(self, more: bool) -> tuple[object, int] | None:
        """None if the answer may depend on text beyond the window."""
        edge = len(self._text) - _LONGEST_TOKEN
        try:
            value, end = _DECODER.raw_decode(self._text, self._at)
        except json.JSONDecodeError as error:
            if more and (error.pos > edge or error.msg.startswith("Unterminated")):
                return None
            raise self._syntax_error(error) from error
        except (RecursionError, ValueError) as error:
            raise InputError(self.place, "the JSON is nested too deeply or has an absurdly long number") from error
        return None if more and end > edge else (value, end)

    def _syntax_error(self, error: json.JSONDecodeError) -> InputError:
        cut = error.msg.startswith("Unterminated") or not self._text[error.pos :].strip()
        self.advance(error.pos - self._at)
        return InputError(self.place, "the JSON is cut short" if cut else f"not valid JSON: {error.msg}")

    def _fill(self) -> bool:
        if (chunk := next(self._chunks, None)) is None:
            return False
        self._text, self._at = self._text[self._at :] + chunk, 0
        return True
