"""amsrefs, as MathSciNet exports it: a ``.ltb`` or ``.bbl`` file, or the bibliography of a paper."""

import re
from collections.abc import Iterator
from contextlib import closing
from functools import partial
from itertools import islice

from mathkg.model.entries import Entry, Notice, RecordEntry, Skipped, Source, source_name
from mathkg.model.errors import Place
from mathkg.readers.amsrefs.definitions import Definitions
from mathkg.readers.amsrefs.fields import bibtex_entry
from mathkg.readers.amsrefs.syntax import BIB, Bib, parse_bib, pieces
from mathkg.readers.bibtex.fields import Fields
from mathkg.readers.bibtex.preamble import expanded
from mathkg.readers.bibtex.record import entry_record
from mathkg.readers.fields.record_keys import natural_key
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format, RecordError

_MOST_FIELD_NAMES = 1000


def _recognises(file: InputFile) -> bool:
    """A paper's bibliography may come long after its preamble."""
    uses_package = re.search(r"\\usepackage(?:\[[^\]]*\])?\{[^{}]*\bamsrefs\b", file.head)
    return not file.head.startswith(("<", "{", "[", "@")) and bool(BIB.search(file.head) or uses_package)


def _read(file: InputFile) -> Iterator[Entry]:
    source, unused = Source(source_name(file.path.stem)), set[str]()
    with closing(Definitions()) as defined:
        for _, text in pieces(file, looking_ahead=True):
            defined.gather(text)
        for place, text in islice(pieces(file), 1, None):
            try:
                if not (bib := parse_bib(text)).is_starred:
                    yield from _entries(file, place, source, bib, defined, unused)
            except RecordError as error:
                yield Skipped(place, str(error))
    if unused:
        yield Notice(file.at(), f"fields not used: {', '.join(sorted(unused))}")


def _entries(
    file: InputFile, place: Place, source: Source, bib: Bib, defined: Definitions, unused: set[str]
) -> Iterator[Entry]:
    missing: list[str] = []
    entry_type, values = bibtex_entry(bib.type, defined.resolved(bib.fields, missing, {bib.key}))
    fields = Fields(values, partial(expanded, macros=defined.macro, place=place, limits=file.options.limits))
    record = entry_record(entry_type, fields)
    yield from (Notice(place, f"nothing is inherited from {key!r:.60}: it is not found") for key in missing)
    fallback = natural_key(record)
    yield from (Notice(place, problem) for problem in _problems(fields))
    unused.update(fields.unused if len(unused) < _MOST_FIELD_NAMES else ["others"])
    yield RecordEntry(place, source, bib.key or fallback, record)


def _problems(fields: Fields) -> Iterator[str]:
    for why, value in fields.refused.items():
        yield f"{value!r:.60} in {why} and is left out"
    for name in fields.doubtful_names:
        yield f"{name!r:.60} is read as one name; if it is several, give each a field of its own"
    for macro in sorted(fields.unknown_macros):
        yield rf"the macro \{macro:.40} is unknown, so text may be missing; define it in the file with \newcommand"
    for text in fields.surplus[:1]:
        yield f"a repeated field is kept as a note: {text!r:.60}"


FORMAT = Format("amsrefs", _recognises, _read)
