r"""What a file defines for its entries: other entries, ``\DefineJournal`` and the like, and macros."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress

from mathkg.readers.amsrefs.syntax import Pairs, group, parse_bib
from mathkg.readers.bibtex.preamble import Macro, definitions
from mathkg.readers.format import RecordError
from mathkg.readers.syntax.disk_table import DiskTable

_ABBREVIATION = re.compile(r"\\Define(Name|Journal|Publisher)(?![a-zA-Z])")
_ARGUMENTS = {
    "Name": ("name",),
    "Journal": ("issn", "journal", "fjournal"),
    "Publisher": ("short", "publisher", "address"),
}
_KINDS = {"author": "Name", "editor": "Name", "translator": "Name", "journal": "Journal", "publisher": "Publisher"}
_OPENING = re.compile(r"\s*(?=\{)")
_MOST_PARENTS = 200  # Keeps the recursion inside Python's own limit.


class Definitions:
    """The definitions of one file, kept on disk. Of two with the same name, the first counts."""

    def __init__(self) -> None:
        self._table = DiskTable()

    def gather(self, text: str) -> None:
        """Remembers what a piece of the file defines. A broken entry is reported when it is read."""
        with suppress(RecordError):
            bib = parse_bib(text)
            self._table.add(f"bib {bib.key}", json.dumps(bib.fields))
        for name, macro in definitions(text):
            self._table.add(f"macro {name}", json.dumps(macro))
        for found in _ABBREVIATION.finditer(text):
            with suppress(RecordError):
                key, *values = _arguments(text, found.end(), 1 + len(names := _ARGUMENTS[found[1]]))
                self._table.add(f"{found[1]} {key}", json.dumps(list(zip(names, values, strict=True))))

    def macro(self, name: str) -> Macro | None:
        return Macro(*json.loads(stored)) if (stored := self._table.get(f"macro {name}")) else None

    def resolved(self, fields: Pairs, missing: list[str], visited: set[str]) -> Pairs:
        """The fields with what their keys stand for. An ``xref`` that leads nowhere is added to ``missing``."""
        found: Pairs = []
        own = {name for name, _ in fields}
        for name, value in fields:
            if name in ("xref", "book", "conference") and (parent := self._pairs("bib", value)):
                if value not in visited and len(visited) < _MOST_PARENTS:
                    visited.add(value)
                    inner = ", ".join(f"{each}={{{text}}}" for each, text in self.resolved(parent, missing, visited))
                    found.append(("book" if name == "xref" else name, inner))
                elif value not in visited:
                    missing.append(value)
            elif name == "xref":
                missing.append(value)
            elif name in _KINDS and (meaning := self._pairs(_KINDS[name], value)):
                found += [
                    (name if each == "name" else each, text)
                    for each, text in meaning
                    if each == name or each not in {"short", *own}
                ]
            else:
                found.append((name, value))
        return found

    def close(self) -> None:
        self._table.close()

    def _pairs(self, kind: str, key: str) -> Pairs:
        return [(name, value) for name, value in json.loads(self._table.get(f"{kind} {key}") or "[]")]


def _arguments(text: str, position: int, count: int) -> Iterator[str]:
    for _ in range(count):
        if not (opening := _OPENING.match(text, position)):
            raise RecordError("an argument is missing")
        argument, position = group(text, opening.end())
        yield argument.strip()
