"""Links from MSC classes to the Dewey Decimal Classification: a code, perhaps its label, and Dewey numbers."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import takewhile

from mathkg.model.entries import DeweyEntry, Entry, Skipped, msc_source
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format
from mathkg.readers.msc.class_list import stated_version
from mathkg.readers.msc.code_lines import CodeLine, code_lines, first_code_lines

_NOTATION = re.compile(r"[0-9]{3}(\.[0-9]+)?")


def _notations(line: CodeLine) -> tuple[str, ...]:
    words = " ".join(line.cells).split()
    return tuple(takewhile(_NOTATION.fullmatch, reversed(words)))[::-1]


def _recognises(file: InputFile) -> bool:
    lines = first_code_lines(file)
    return 2 * sum(bool(_notations(line)) for line in lines) > len(lines)


def _read(file: InputFile) -> Iterator[Entry]:
    version = stated_version(file.at(), file.options.scheme, file.path.stem)
    source = replace(msc_source(version), name=f"msc{version}-dewey")
    for line in code_lines(file):
        if isinstance(line, Skipped):
            yield line
        elif notations := _notations(line):
            yield DeweyEntry(line.place, source, version, line.code, notations)
        else:
            yield Skipped(line.place, f"the line of {line.code} does not end in a Dewey number such as 515.63")


FORMAT = Format("Links from MSC classes to Dewey numbers", _recognises, _read)
