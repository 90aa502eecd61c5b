"""What an entry takes from others through ``crossref`` and ``xdata``."""

import re
from collections.abc import Callable, Iterable, Iterator

import orjson

from mathkg.readers.bibtex.pieces import Piece
from mathkg.readers.bibtex.syntax import RawEntry, Values
from mathkg.readers.syntax.disk_table import DiskTable

OF_BOOK = "book:"
"""Goes before the name of a field that identifies the book, and not its part."""
IDENTIFYING = ("doi", "mrnumber", "zbl", "zbmath", "jfm", "arxiv", "eudml", "numdam", "pii")

_POINTS = re.compile(r"(?:crossref|xdata)\s*=", re.I)
_MOST_ANCESTORS = 200  # Keeps the recursion inside Python's own limit.
_DATES = {"year", "date", "month", "day"}
_SHARED = _DATES | {
    "author", "editor", "booktitle", "publisher", "address", "location", "edition", "isbn", "series", "fseries",
    "volume", "number", "issn", "journal", "fjournal", "journaltitle", "shortjournal", "language", "langid",
    "organization", "eventtitle", "eventdate", "venue",
}  # fmt: skip


def has_parents(pieces: Iterable[Piece]) -> bool:
    return any(_POINTS.search(piece.text) for piece in pieces)


def remember(parents: DiskTable, entry: RawEntry) -> None:
    parents.add(entry.key.lower(), orjson.dumps([entry.type, entry.values]).decode())


def inherited(parents: Callable[[str], str | None], own: Values, missing: list[str], visited: set[str]) -> Values:
    """The entry's own fields come first. Keys that no entry has are added to ``missing``."""
    values = {name: texts for name, texts in own.items() if name not in ("xdata", "crossref")}
    for field, key in _pointers(own):
        if key.lower() in visited:
            continue
        visited.add(key.lower())
        if len(visited) > _MOST_ANCESTORS or not (stored := parents(key.lower())):
            missing.append(key)
            continue
        kind, given = orjson.loads(stored)
        given = inherited(parents, given, missing, visited)
        given = given if field == "xdata" else _handed_down(kind, given)
        is_dated = "year" in values or "date" in values
        values = {name: texts for name, texts in given.items() if not (is_dated and name in _DATES)} | values
    return values


def _pointers(values: Values) -> Iterator[tuple[str, str]]:
    for field in ("xdata", "crossref"):
        yield from ((field, key.strip()) for key in ",".join(values.get(field, ())).split(",") if key.strip())


def _handed_down(kind: str, values: Values) -> Values:
    shared = {name: texts for name, texts in values.items() if name in _SHARED}
    if kind in ("article", "periodical"):
        return shared | ({"journal": values["title"]} if kind == "periodical" and "title" in values else {})
    title = {"booktitle": values["title"]} if "title" in values else {}
    return title | shared | {OF_BOOK + name: values[name] for name in IDENTIFYING if name in values}
