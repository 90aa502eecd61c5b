"""Delimited text as rows of text cells."""

import csv
import re
from collections.abc import Iterable, Iterator

from mathkg.model.entries import Skipped
from mathkg.model.errors import InputError
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.syntax.tables.grid import Cells

SEPARATORS = "\t,;|"


def separators_of(head: str) -> str:
    """Excel's ``sep=`` line settles it; otherwise any of the usual ones may be in use."""
    stated = re.match(r'"?sep=([^"\r\n])', head, re.I)
    return stated[1] if stated else SEPARATORS


def delimited_rows(file: InputFile, lines: Iterable[str], separator: str) -> Iterator[Cells | Skipped]:
    limits, used = file.options.limits, list[str]()
    csv.field_size_limit(max(csv.field_size_limit(), limits.max_record_chars))

    def remembered() -> Iterator[str]:
        size = 0
        for line in lines:
            size = len(line) + (size if used else 0)
            limits.check_record(file.at(position), size)
            used.append(line)
            yield line

    reader = csv.reader(remembered(), delimiter=separator, strict=True, skipinitialspace=True)
    while True:
        position = f"line {reader.line_num + 1}"
        used.clear()
        try:
            yield Cells(position, [cell.strip() for cell in next(reader)])
        except StopIteration:
            return
        except csv.Error as error:
            yield _misquoted(file, position, used, separator, error)


def _misquoted(file: InputFile, position: str, lines: list[str], separator: str, error: csv.Error) -> Cells | Skipped:
    if "end of data" in str(error):
        raise InputError(file.at(position), "a quotation mark is never closed, or the file is cut short")
    if len(lines) > 1:
        return Skipped(file.at(position), f"a misplaced quotation mark spoils {len(lines)} lines from here on")
    if separator == "\t" and lines[0].count('\t"') < 2:
        # Tab-separated text is often written without quoting, so a cell may simply begin with a quotation.
        return Cells(position, [cell.strip() for cell in lines[0].split("\t")])
    return Skipped(file.at(position), "a quotation mark is misplaced")
