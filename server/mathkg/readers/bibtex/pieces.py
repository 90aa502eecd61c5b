"""A file cut at each line that begins an entry, so that no broken entry can swallow the next."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from mathkg.model.errors import Place
from mathkg.readers.options import ReadLimits

_BEGINNING = re.compile(r"[\s\ufeff]*@\s*[a-zA-Z]+\s*(?:[{(]|$)")
_COMMENT = re.compile(r"\s*@\s*comment\s*\{", re.I)


class Piece(NamedTuple):
    line: int
    text: str


def pieces(lines: Iterable[str], name: str, limits: ReadLimits) -> Iterator[Piece]:
    """A ``@comment`` that is closed takes the entries in it along."""
    held: list[Piece] = []
    depth = size = 0
    for piece in _cut(lines, name, limits):
        if not held and not _COMMENT.match(piece.text):
            yield piece
            continue
        held.append(piece)
        depth, size = depth + piece.text.count("{") - piece.text.count("}"), size + len(piece.text)
        if depth <= 0 or size > limits.max_record_chars:
            yield from [Piece(held[0].line, "".join(each.text for each in held))] if depth <= 0 else held
            held, depth, size = [], 0, 0
    yield from held


def _cut(lines: Iterable[str], name: str, limits: ReadLimits) -> Iterator[Piece]:
    held: list[str] = []
    start, size = 1, 0
    for number, line in enumerate(lines, 1):
        if "@" in line and _BEGINNING.match(line):
            yield Piece(start, "".join(held))
            held, start, size = [], number, 0
        held.append(line)
        if (size := size + len(line)) > limits.max_record_chars:
            limits.check_record(Place(name, f"line {start}"), size)
    yield Piece(start, "".join(held))
