"""Lists without a header, in which each line begins with an MSC code: ``53A45<tab>...`` or ``(53A45) ...``."""

import csv
import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from mathkg.model.entries import Skipped
from mathkg.model.errors import Place
from mathkg.model.msc.classes import parse_code
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.syntax.tables.delimited import SEPARATORS
from mathkg.readers.syntax.tables.sheets import is_workbook, workbook_sheets
from mathkg.readers.syntax.text import text_lines

_LINE = re.compile(r"""["(]{0,2}([0-9]{2}[A-Z-](?:[0-9]{2}|XX))(?:[)"]{0,2} *([\t,;|])|\)?\s|\))(.*)""", re.I | re.S)
_CONTINUED = re.compile(r"\.{3,}")
_LOOKED_AT = 50


class CodeLine(NamedTuple):
    place: Place
    code: str
    cells: list[str]
    """Those after the code that are not empty."""


def first_code_lines(file: InputFile) -> list[CodeLine]:
    """The first few, provided that they make up most of the file's beginning."""
    lines = _lines(file) if is_workbook(file) else (("", line) for line in file.head.splitlines())
    first = [_parsed(file.at(), line[:4096]) for _, line in islice(_filled(lines), _LOOKED_AT)]
    found = [line for line in first if isinstance(line, CodeLine)]
    return found if 2 * len(found) > len(first) else []


def code_lines(file: InputFile) -> Iterator[CodeLine | Skipped]:
    """A line that begins with dots continues the one before it."""
    start, text = "", ""
    for position, line in _filled(_lines(file)):
        if text and (dots := _CONTINUED.match(line)):
            text += line[dots.end() :]
            file.options.limits.check_record(file.at(start), len(text))
            continue
        if text:
            yield _parsed(file.at(start), text)
        start, text = position, line
    if text:
        yield _parsed(file.at(start), text)


def _lines(file: InputFile) -> Iterator[tuple[str, str]]:
    if is_workbook(file):
        return ((row.position, "\t".join(row.cells)) for _, rows in workbook_sheets(file) for row in rows)
    return ((f"line {number}", line) for number, line in enumerate(text_lines(file), 1))


def _filled(lines: Iterator[tuple[str, str]]) -> Iterator[tuple[str, str]]:
    return (
        (position, line.strip())
        for position, line in lines
        if line.strip().strip(SEPARATORS + '" ') and not line.lower().startswith("sep=")
    )


def _parsed(place: Place, line: str) -> CodeLine | Skipped:
    if not (found := _LINE.fullmatch(line)) or not (code := parse_code(found[1])):
        return Skipped(place, f"{line!r:.60} does not begin with an MSC code and a text")
    if found[3].lstrip().startswith('"') and found[3].count('"') % 2:
        return Skipped(place, f"a quotation mark after {code} is not closed on its line: mend it, or add a header")
    cells = _cells(found[3], found[2]) if found[2] else [found[3]]
    return CodeLine(place, code, [cell.strip() for cell in cells if cell.strip()])


def _cells(text: str, separator: str) -> list[str]:
    try:
        return next(csv.reader([text], delimiter=separator, strict=True, skipinitialspace=True))
    except csv.Error:  # The quotation marks belong to the text.
        return text.split(separator)
