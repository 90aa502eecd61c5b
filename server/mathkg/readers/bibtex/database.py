"""All the BibTeX files of a load as one database, in which each finds the strings, macros and entries of the others."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cached_property

import orjson

from mathkg.model.errors import InputError
from mathkg.readers.bibtex.inheritance import remember
from mathkg.readers.bibtex.pieces import Piece, pieces
from mathkg.readers.bibtex.preamble import Macro
from mathkg.readers.bibtex.syntax import Parser, RawEntry
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.syntax.disk_table import DiskTable
from mathkg.readers.syntax.text import text_lines

_DEFINES = re.compile(r"@\s*(?:string|preamble)", re.I)


class Database:
    """``files`` opens them anew at each call, which is made only when a file lacks something.

    Where they define one name in different ways, the first of them counts.
    """

    def __init__(self, files: Callable[[], Iterable[InputFile]] = tuple) -> None:
        self._files = files
        self._tables: list[DiskTable] = []
        self._file_count = 0

    def string(self, name: str) -> str | None:
        return self._definitions.get(f"string {name}")

    def is_disputed(self, name: str) -> bool:
        """Whether the files give this string different values."""
        return self._definitions.get(f"disputed {name}") is not None

    def macro(self, name: str) -> Macro | None:
        stored = self._definitions.get(f"macro {name}")
        return Macro(*orjson.loads(stored)) if stored else None

    def entry(self, key: str) -> str | None:
        """As ``remember`` keeps it."""
        return self._entries.get(key)

    def has_several_files(self) -> bool:
        return bool(self._definitions) and self._file_count > 1

    def close(self) -> None:
        for table in self._tables:
            table.close()

    @cached_property
    def _definitions(self) -> DiskTable:
        """A string may be made of those of a later file, so the files are read again while that finds more."""
        self._tables.append(table := DiskTable())
        rounds = 1
        while self._define(table) and rounds <= self._file_count:
            rounds += 1
        return table

    def _define(self, table: DiskTable) -> bool:
        """Reads every definition once, and says whether doing so again could help."""
        has_grown = is_incomplete = False
        self._file_count = 0
        for file in self._files():
            self._file_count += 1
            parser = Parser(file.name, file.options.limits, lambda name: table.get(f"string {name}"))
            with suppress(InputError):  # The file's own turn will say what is wrong.
                for _ in parser.entries(piece for piece in _pieces(file) if _DEFINES.search(piece.text)):
                    pass
            for name, value in parser.strings.items():
                has_grown |= table.add(f"string {name}", value)
                if table.get(f"string {name}") != value:
                    table.add(f"disputed {name}", "")
            for name, macro in parser.macros.items():
                table.add(f"macro {name}", orjson.dumps(list(macro)).decode())
            is_incomplete |= parser.lacks_definitions
        return has_grown and is_incomplete

    @cached_property
    def _entries(self) -> DiskTable:
        self._tables.append(table := DiskTable())
        for file in self._files():
            with suppress(InputError):
                for entry in Parser(file.name, file.options.limits, self.string).entries(_pieces(file)):
                    if isinstance(entry, RawEntry):
                        remember(table, entry)
        return table


def _pieces(file: InputFile) -> Iterator[Piece]:
    return pieces(text_lines(file, looking_ahead=True), file.name, file.options.limits)
