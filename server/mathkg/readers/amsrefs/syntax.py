r"""The ``\bib{key}{type}{name={value}, ...}`` commands of a TeX file."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from mathkg.model.errors import Place
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import RecordError
from mathkg.readers.syntax.text import text_lines

BIB = re.compile(r"\\bib(\*?)\s*\{([^{}]*)\}\s*\{\s*([\w-]+)\s*\}\s*(?=\{)")
_BEGINNING = re.compile(r"(?=\\bib\*?\s*(?:\{|$))")
_COMMENT = re.compile(r"(?<!\\)%.*\n?")
_ESCAPE_IN_LINK = re.compile(r"((?:https?://|doi\s*=\s*\{)[^\s{}]*)")
_NAME = re.compile(r"[\s,]*([\w-]+)\s*=\s*")
_BRACE = re.compile(r"\\.|[{}]", re.S)
_ATTRIBUTES = re.compile(r"\s*\*\s*(?=\{)")
_BARE = re.compile(r"[^,{}]*")

Pairs = list[tuple[str, str]]


class Bib(NamedTuple):
    r"""One entry. ``\bib*`` is only there to be referred to by others."""

    is_starred: bool
    key: str
    type: str
    fields: Pairs


def pieces(file: InputFile, *, looking_ahead: bool = False) -> Iterator[tuple[Place, str]]:
    r"""The file cut before each ``\bib``, so that no broken entry can swallow another. The first piece has none."""
    held: list[str] = []
    place, size = file.at(), 0
    for number, line in enumerate(text_lines(file, looking_ahead=looking_ahead), 1):
        for index, piece in enumerate(_BEGINNING.split(_uncommented(line))):
            if index:
                yield place, "".join(held)
                held, place, size = [], file.at(f"line {number}"), 0
            held.append(piece)
            file.options.limits.check_record(place, size := size + len(piece))
    yield place, "".join(held)


def parse_bib(text: str) -> Bib:
    if not (found := BIB.match(text)):
        raise RecordError(r"\bib must be followed by a key, a type and the fields, each in braces")
    return Bib(bool(found[1]), found[2].strip(), found[3].lower(), pairs(group(text, found.end())[0]))


def pairs(text: str) -> Pairs:
    """The fields in order. The attributes that may follow a value, as in ``*{language={ru}}``, are passed over."""
    found, position = [], 0
    while name := _NAME.match(text, position):
        if text.startswith("{", name.end()):
            value, position = group(text, name.end())
        else:
            value = "".join(_BARE.findall(text, name.end())[:1])
            position = name.end() + len(value)
        if attributes := _ATTRIBUTES.match(text, position):
            position = group(text, attributes.end())[1]
        found.append((name[1].lower(), value.strip()))
    if rest := text[position:].strip(", \t\n"):
        raise RecordError(f"a field such as title={{...}} is expected at {rest!r:.40}")
    return found


def group(text: str, start: int) -> tuple[str, int]:
    """What is in the braces that open at ``start``, and the position after them."""
    depth = 0
    for mark in _BRACE.finditer(text, start):
        depth += (mark[0] == "{") - (mark[0] == "}")
        if not depth:
            return text[start + 1 : mark.start()], mark.end()
    raise RecordError("a brace is not closed")


def _uncommented(line: str) -> str:
    """A per cent sign in a link is not a comment."""
    if "%" not in line:
        return line
    return _COMMENT.sub("", _ESCAPE_IN_LINK.sub(lambda link: re.sub(r"(?<!\\)%(?=\w\w)", r"\\%", link[0]), line))
