"""Workbooks and delimited text as rows of text cells."""

import csv
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from mathkg.model.entries import Skipped
from mathkg.model.errors import InputError, MathkgError
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.files.walk import ZIP_MARKS, opened_zip
from mathkg.readers.syntax.text import cleaned

SEPARATORS = "\t,;|"


class Cells(NamedTuple):
    position: str
    cells: list[str]


def is_workbook(file: InputFile) -> bool:
    return file.head_bytes.startswith(ZIP_MARKS)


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


def workbook_sheets(file: InputFile) -> Iterator[tuple[str, Iterator[Cells]]]:
    import openpyxl  # slow to import, and most loads have no workbook

    with opened_zip(file) as (archive, stream):
        if not any(name.startswith("xl/") for name in archive.namelist()):
            return
        _check_size(file, archive)
        with _workbook_errors(file):
            workbook = openpyxl.load_workbook(stream, read_only=True, data_only=True)
        for sheet in workbook.worksheets:
            sheet.reset_dimensions()  # some programs state too few rows
            yield sheet.title, _sheet_rows(file, sheet.title, iter(sheet.values))


def _check_size(file: InputFile, archive: zipfile.ZipFile) -> None:
    size = sum(member.file_size for member in archive.infolist())
    file.origin.inflate(file.at(), size)
    file.origin.inflated -= size  # a workbook is opened more than once


def _sheet_rows(file: InputFile, name: str, rows: Iterator[Iterable[object]]) -> Iterator[Cells]:
    number = 0
    while True:
        with _workbook_errors(file):
            row = next(rows, None)
        if row is None:
            return
        number += 1
        yield Cells(f"sheet {name}, row {number}", [_cell_text(file, cell) for cell in row])


def _cell_text(file: InputFile, cell: object) -> str:
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return "" if cell is None else cleaned(file, str(cell).replace("_x000D_", "")).strip()


@contextmanager
def _workbook_errors(file: InputFile) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except MathkgError:
        raise
    except Exception as error:  # openpyxl has no error class of its own for a damaged file
        raise InputError(file.at(), f"the workbook is damaged ({error})") from error
