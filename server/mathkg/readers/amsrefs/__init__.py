"""amsrefs, as MathSciNet exports it: a ``.ltb`` or ``.bbl`` file, or the bibliography of a paper."""

import json
import re
from collections.abc import Iterator
from contextlib import closing, suppress

from mathkg.model.entries import Entry, Notice, RecordEntry, Skipped, Source, source_name
from mathkg.model.errors import Place
from mathkg.readers.amsrefs.fields import bibtex_entry
from mathkg.readers.amsrefs.syntax import BIB, Bib, Pairs, commands, parse_bib
from mathkg.readers.bibtex.fields import Fields
from mathkg.readers.bibtex.record import entry_record
from mathkg.readers.fields.record_keys import natural_key
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format, RecordError
from mathkg.readers.syntax.disk_table import DiskTable

_MOST_FIELD_NAMES = 1000


def _recognises(file: InputFile) -> bool:
    """A paper's bibliography may come long after its preamble."""
    uses_package = re.search(r"\\usepackage(?:\[[^\]]*\])?\{[^{}]*\bamsrefs\b", file.head)
    return not file.head.startswith(("<", "{", "[", "@")) and bool(BIB.search(file.head) or uses_package)


def _read(file: InputFile) -> Iterator[Entry]:
    source, unused = Source(source_name(file.path.stem)), set[str]()
    with closing(DiskTable()) as by_key:
        for _, text in commands(file, looking_ahead=True):
            with suppress(RecordError):  # It is reported below.
                bib = parse_bib(text)
                by_key.add(bib.key, json.dumps(bib.fields))
        for place, text in commands(file):
            try:
                if not (bib := parse_bib(text)).is_starred:
                    yield from _entries(place, source, bib, by_key, unused)
            except RecordError as error:
                yield Skipped(place, str(error))
    if unused:
        yield Notice(file.at(), f"fields not used: {', '.join(sorted(unused))}")


def _entries(place: Place, source: Source, bib: Bib, by_key: DiskTable, unused: set[str]) -> Iterator[Entry]:
    resolved: Pairs = []
    for name, value in bib.fields:
        if name in ("xref", "book", "conference") and (parent := by_key.get(value)):
            inner = ", ".join(f"{each}={{{text}}}" for each, text in json.loads(parent))
            resolved.append(("book" if name == "xref" else name, inner))
        elif name == "xref":
            yield Notice(place, f"nothing is inherited from {value!r:.60}: it is not found")
        else:
            resolved.append((name, value))
    entry_type, values = bibtex_entry(bib.type, resolved)
    record = entry_record(entry_type, fields := Fields(values))
    fallback = natural_key(record)
    yield from (Notice(place, f"{value!r:.60} in {why} and is left out") for why, value in fields.refused.items())
    unused.update(fields.unused if len(unused) < _MOST_FIELD_NAMES else ["others"])
    yield RecordEntry(place, source, bib.key or fallback, record)


FORMAT = Format("amsrefs", _recognises, _read)
