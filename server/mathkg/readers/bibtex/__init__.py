"""BibTeX and BibLaTeX."""

import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing
from functools import lru_cache, partial

from mathkg.model.entries import Entry, Notice, RecordEntry, Skipped, Source, source_name
from mathkg.model.errors import Place
from mathkg.model.record import Record
from mathkg.readers.bibtex.database import Database
from mathkg.readers.bibtex.fields import Fields
from mathkg.readers.bibtex.inheritance import has_parents, inherited, remember
from mathkg.readers.bibtex.pieces import pieces
from mathkg.readers.bibtex.preamble import Macro, expanded
from mathkg.readers.bibtex.record import entry_record
from mathkg.readers.bibtex.syntax import Parser, RawEntry
from mathkg.readers.fields.record_keys import natural_key
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format, RecordError
from mathkg.readers.options import ReadLimits
from mathkg.readers.syntax.disk_table import DiskTable
from mathkg.readers.syntax.text import text_lines

_ENTRY = re.compile(
    r"^[ \t]*@[ \t]*(?:(?i:preamble)\s*[{(]|[a-zA-Z]+\s*[{(]\s*(?:[^,={}]{0,200},(?:\s|%.*)*+)?[\w-]+\s*=)", re.M
)
_OTHER_FORMAT = re.compile(r"[<\[{]|@prefix|@base")
_MOST_NAMES = 1000


class OnlyDefinitions(Notice):
    """Says of a file that it rightly has no records."""


def bibtex_records(text: str, limits: ReadLimits | None = None) -> Iterator[tuple[str, Record]]:
    """The sound entries of a text, each with its citation key."""
    reader = _Reader("BibTeX", Source("bibtex"), limits or ReadLimits(), None)
    entries = reader.entries(lambda _: io.StringIO(text, newline=None))
    return ((entry.key, entry.record) for entry in entries if isinstance(entry, RecordEntry))


class _Reader:
    def __init__(self, name: str, source: Source, limits: ReadLimits, database: Database | None) -> None:
        self._name, self._source, self._limits, self._database = name, source, limits, database
        self._parser = Parser(name, limits, self._string)
        self._shared_macro = lru_cache(_MOST_NAMES)(lambda name: database.macro(name) if database else None)
        self._disputed: dict[str, str] = {}
        self._unknown_macros: dict[str, Place] = {}
        self._unused = Counter[str]()
        self._refused = Counter[str]()
        self._examples: dict[str, tuple[Place, str]] = {}

    def entries(self, lines: Callable[[bool], Iterable[str]]) -> Iterator[Entry]:
        """``lines`` starts from the top at each call, and is told whether that is only to look ahead."""
        with closing(DiskTable()) as parents:
            if has_parents(pieces(lines(True), self._name, self._limits)):
                for entry in self._parsed(Parser(self._name, self._limits, self._string), lines(True)):
                    if isinstance(entry, RawEntry):
                        remember(parents, entry)
            for entry in self._parsed(self._parser, lines(False)):
                if isinstance(entry, Skipped):
                    yield entry
                elif entry.type not in ("xdata", "set"):  # Neither is a work.
                    yield from self._converted(entry, parents)
        yield from self._summary()

    def has_definitions(self) -> bool:
        return bool(self._parser.strings or self._parser.macros)

    def _parsed(self, parser: Parser, lines: Iterable[str]) -> Iterator[RawEntry | Skipped]:
        return parser.entries(pieces(lines, self._name, self._limits))

    def _string(self, name: str) -> str | None:
        if not self._database or (value := self._database.string(name)) is None:
            return None
        if self._database.is_disputed(name):
            self._disputed[name] = value
        return value

    def _macro(self, name: str) -> Macro | None:
        return self._parser.macros.get(name) or self._shared_macro(name)

    def _parent(self, parents: DiskTable, key: str) -> str | None:
        return parents.get(key) or (self._database.entry(key) if self._database else None)

    def _converted(self, entry: RawEntry, parents: DiskTable) -> Iterator[Entry]:
        missing: list[str] = []
        values = inherited(partial(self._parent, parents), entry.values, missing, {entry.key.lower()})
        fields = Fields(values, partial(expanded, macros=self._macro, place=entry.place, limits=self._limits))
        for name, string in entry.undefined:
            fields.refuse(name, string, "defined by a @string in any file of this load")
        record = entry_record(entry.type, fields)
        try:
            key = entry.key if entry.key and record != Record(item_type=record.item_type) else natural_key(record)
        except RecordError as error:
            causes = (f"the string {string!r:.40} is not defined" for _, string in entry.undefined[:1])
            yield Skipped(entry.place, "; ".join((str(error), *causes)))
            return
        self._count(entry.place, fields)
        yield from (Notice(entry.place, f"nothing is inherited from {key!r:.60}: it is not found") for key in missing)
        for name in fields.doubtful_names:
            yield Notice(entry.place, f"{name!r:.60} is read as one name; if it is several, join them with 'and'")
        if fields.surplus:
            yield Notice(entry.place, f"a repeated field is kept as a note: {fields.surplus[0]!r:.60}")
        yield RecordEntry(entry.place, self._source, key, record)

    def _count(self, place: Place, fields: Fields) -> None:
        has_room = len(self._unused) < _MOST_NAMES
        self._unused.update(name if has_room or name in self._unused else "others" for name in fields.unused)
        for macro in sorted(fields.unknown_macros):
            self._unknown_macros.setdefault(macro if len(self._unknown_macros) < _MOST_NAMES else "...", place)
        for problem, value in fields.refused.items():
            self._refused[problem] += 1
            self._examples.setdefault(problem, (place, value))

    def _summary(self) -> Iterator[Notice]:
        for problem, (place, value) in self._examples.items():
            yield Notice(place, f"{value!r:.60} in {problem} and is left out (such entries: {self._refused[problem]})")
        for macro, place in self._unknown_macros.items():
            yield Notice(place, f"the macro \\{macro:.40} is unknown, so text may be missing; define it in a @preamble")
        for name, value in self._disputed.items():
            yield Notice(Place(self._name), f"the other files differ on the string {name!r:.40}; {value!r:.60} is used")
        if self._unused:
            listed = ", ".join(f"{name} ({count})" for name, count in sorted(self._unused.items()))
            yield Notice(Place(self._name), f"fields not used: {listed}")


def _recognises(file: InputFile) -> bool:
    has_entry = not _OTHER_FORMAT.match(file.head) and _ENTRY.search(file.head.replace("\r", "\n"))
    return bool(has_entry) or (file.path.suffix.lower() == ".bib" and file.head.startswith(("%", "@")))


def read_bibtex(file: InputFile, database: Database | None = None) -> Iterator[Entry]:
    """The entries of a file, which takes from ``database`` what it does not define itself."""
    reader = _Reader(file.name, Source(source_name(file.path.stem)), file.options.limits, database)
    is_empty = True
    for entry in reader.entries(lambda looking_ahead: text_lines(file, looking_ahead=looking_ahead)):
        is_empty = is_empty and isinstance(entry, Notice)
        yield entry
    is_shared = is_empty and reader.has_definitions() and database and database.has_several_files()
    if is_shared and not file.options.may_be_empty:
        yield OnlyDefinitions(file.at(), "it has no entries, only definitions for the other files")


FORMAT = Format("BibTeX or BibLaTeX", _recognises, read_bibtex)
