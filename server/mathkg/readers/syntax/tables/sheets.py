"""Workbooks of any kind as sheets of text cells."""

import zipfile
from collections import defaultdict
from collections.abc import Iterator
from io import BytesIO
from typing import TYPE_CHECKING

from mathkg.model.errors import InputError
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.files.walk import ZIP_MARKS, opened_zip
from mathkg.readers.syntax.tables.grid import Cells, Merge, SheetRow, cell_text, shown_rows, workbook_errors
from mathkg.readers.syntax.tables.ods import is_ods, ods_sheets
from mathkg.readers.syntax.tables.xlsx import xlsx_sheets

if TYPE_CHECKING:
    from python_calamine import CalamineSheet

_OLD_OFFICE_MARK = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1"


def is_workbook(file: InputFile) -> bool:
    return file.head_bytes.startswith((*ZIP_MARKS, _OLD_OFFICE_MARK))


def workbook_sheets(file: InputFile, *, looking_ahead: bool = False) -> Iterator[tuple[str, Iterator[Cells]]]:
    """Each sheet's name and rows. ``looking_ahead`` does without what only the end of a sheet tells."""
    if file.head_bytes.startswith(_OLD_OFFICE_MARK):
        yield from ((name, shown_rows(file, name, rows)) for name, rows in _xls_sheets(file))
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


def _xls_sheets(file: InputFile) -> Iterator[tuple[str, Iterator[SheetRow]]]:
    """Excel 97-2003. The format ends at 65,536 rows, so it is read whole."""
    from python_calamine import CalamineWorkbook

    content = file.open().read()
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise InputError(file.at(), "it is protected by a password; save it without one")
    has_sheets = any(f"{name}\0".encode("utf-16-le") in content for name in ("Workbook", "Book"))
    if not has_sheets and file.path.suffix.lower() != ".xls":
        return  # Word and other programs use the same container.
    with workbook_errors(file):
        workbook = CalamineWorkbook.from_filelike(BytesIO(content))
        sheets = [workbook.get_sheet_by_name(name) for name in workbook.sheet_names]
    yield from ((sheet.name, _xls_rows(sheet)) for sheet in sheets)


def _xls_rows(sheet: "CalamineSheet") -> Iterator[SheetRow]:
    merges = defaultdict(list)
    for (top, left), (bottom, right) in sheet.merged_cell_ranges or ():
        merges[top].append(Merge(left, bottom - top + 1, right - left + 1))
    for index, row in enumerate(sheet.to_python(skip_empty_area=False)):
        yield SheetRow(index + 1, list(map(cell_text, row)), {}, merges.get(index, ()))
