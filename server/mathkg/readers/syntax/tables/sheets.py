"""Workbooks of any kind as sheets of text cells."""

import zipfile
from collections.abc import Iterator

from mathkg.readers.files.input_file import InputFile
from mathkg.readers.files.walk import ZIP_MARKS, opened_zip
from mathkg.readers.syntax.tables.grid import Cells, shown_rows
from mathkg.readers.syntax.tables.ods import is_ods, ods_sheets
from mathkg.readers.syntax.tables.xlsx import xlsx_sheets

_OLD_OFFICE_MARK = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


def is_workbook(file: InputFile) -> bool:
    return file.head_bytes.startswith((*ZIP_MARKS, _OLD_OFFICE_MARK))


def workbook_sheets(file: InputFile, *, looking_ahead: bool = False) -> Iterator[tuple[str, Iterator[Cells]]]:
    """Each sheet's name and rows. ``looking_ahead`` does without what only the end of a sheet tells."""
    if file.head_bytes.startswith(_OLD_OFFICE_MARK):
        from mathkg.readers.syntax.tables.xls import xls_sheets  # Most loads need not import xlrd.

        yield from ((name, shown_rows(file, name, rows)) for name, rows in xls_sheets(file))
        return
    with opened_zip(file) as (archive, stream):
        if any(name.startswith("xl/") for name in archive.namelist()):
            sheets = xlsx_sheets(file, archive, stream, looking_ahead)
        elif is_ods(file, archive):
            sheets = ods_sheets(file, archive)
        else:
            return
        _check_size(file, archive)
        yield from ((name, shown_rows(file, name, rows)) for name, rows in sheets)


def _check_size(file: InputFile, archive: zipfile.ZipFile) -> None:
    size = sum(member.file_size for member in archive.infolist())
    file.origin.inflate(file.at(), size)
    file.origin.inflated -= size  # a workbook is opened more than once
