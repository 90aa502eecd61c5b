"""Reading on in an XML file that is not well formed, where the faults lie inside whole records."""

import re
from collections.abc import Iterator, Sequence
from xml.parsers import expat

from mathkg.readers.files.input_file import InputFile

FAULT = "mathkg-fault"
"""The attribute that says why a record was emptied."""
_LONGEST_TAG = 200


def without_broken_records(file: InputFile, chunks: Iterator[str], names: Sequence[str]) -> Iterator[str]:
    """Each element of these names that is not well formed gives way to an empty one of as many lines."""
    opening = re.compile(rf"<((?:[\w.-]+:)?({'|'.join(names)}))(?=[\s>])(?![^<>]*/>)")
    text, line = "", 1
    for chunk in chunks:
        text, done = text + chunk, 0
        while (start := opening.search(text, done)) and (end := _end_of(start)):
            line += text.count("\n", done, start.start())
            yield text[done : start.start()]
            yield _sound(record := text[start.start() : end], start, line)
            line, done = line + record.count("\n"), end
        waiting = start.start() if start else max(done, len(text) - _LONGEST_TAG)
        yield text[done:waiting]
        text, line = text[waiting:], line + text.count("\n", done, waiting)
        file.options.limits.check_record(file.at(f"line {line}"), len(text))
    yield text


def _end_of(start: re.Match[str]) -> int | None:
    closing = re.compile(rf"</{re.escape(start[1])}\s*>").search(start.string, start.end())
    return closing.end() if closing else None


def _sound(record: str, start: re.Match[str], line: int) -> str:
    if re.compile(rf"<{re.escape(start[1])}[\s>]").search(record, 1):
        return record  # Its end tag is missing, and emptying it would take the next record along.
    parser = expat.ParserCreate()
    parser.UseForeignDTD(True)  # Entities may be declared outside the record.
    try:
        parser.Parse(record, True)
    except expat.ExpatError as error:
        fault = f"the XML is broken at line {line + error.lineno - 1}: {expat.ErrorString(error.code)}"
        return f'<{start[2]} {FAULT}="{fault}"/>' + "\n" * record.count("\n")
    return record
