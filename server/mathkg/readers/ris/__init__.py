"""RIS, as reference managers, databases and publishers export it."""

import re
from collections import Counter
from collections.abc import Iterator

from mathkg.model.entries import Entry, Notice, RecordEntry, Skipped, Source, source_name
from mathkg.readers.fields.record_keys import natural_key
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format, RecordError
from mathkg.readers.ris.record import ris_record
from mathkg.readers.ris.tags import DASH, Tags, tagged_records

_BEGINNING = re.compile(
    rf"(?:^|[\r\n])[ \t\ufeff]*TY\s{{1,3}}{DASH}\s*\w*[^\S\r\n]*[\r\n]\s*[A-Z][A-Z0-9]\s{{1,3}}{DASH}"
)


def _recognises(file: InputFile) -> bool:
    """Some databases write a few lines about themselves first."""
    return not file.head.startswith(("<", "{", "[", "@")) and bool(_BEGINNING.search(file.head[:4096]))


def _read(file: InputFile) -> Iterator[Entry]:
    source, unused = Source(source_name(file.path.stem)), Counter[str]()
    for tags in tagged_records(file):
        yield from _entries(tags, source)
        unused.update(tags.unused)
    if unused:
        listed = ", ".join(f"{tag} ({count})" for tag, count in sorted(unused.items()))
        yield Notice(file.at(), f"tags not used: {listed}")


def _entries(tags: Tags, source: Source) -> Iterator[Entry]:
    record = ris_record(tags)
    try:
        fallback = natural_key(record)
    except RecordError as error:
        yield Skipped(tags.place, str(error))
        return
    yield from (Notice(tags.place, problem) for problem in tags.problems)
    yield RecordEntry(tags.place, source, tags.text("ID") or fallback, record)


FORMAT = Format("RIS", _recognises, _read)
