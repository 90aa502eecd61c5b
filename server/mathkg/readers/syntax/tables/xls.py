"""The sheets of an Excel 97-2003 workbook (.xls). The format ends at 65,536 rows, so a sheet is read whole."""

from collections import defaultdict
from collections.abc import Iterator
from io import StringIO
from typing import Any

import xlrd
from xlrd.biffh import XLRDError

from mathkg.model.errors import InputError
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.syntax.tables.grid import Merge, SheetRow, cell_text, formatted, workbook_errors

_PROTECTED = "it is protected by a password; save it without one"


def xls_sheets(file: InputFile) -> Iterator[tuple[str, Iterator[SheetRow]]]:
    content = file.open().read()
    if "EncryptedPackage".encode("utf-16-le") in content:
        raise InputError(file.at(), _PROTECTED)
    has_sheets = any(f"{name}\0".encode("utf-16-le") in content for name in ("Workbook", "Book"))
    if not has_sheets and file.path.suffix.lower() != ".xls":
        return  # Word and other programs use the same container.
    with workbook_errors(file):
        book = _opened(file, content)
    for index, name in enumerate(book.sheet_names()):
        yield name, _rows(book, index)


def _opened(file: InputFile, content: bytes) -> Any:
    try:
        return xlrd.open_workbook(
            file_contents=content, logfile=StringIO(), formatting_info=True, on_demand=True, ragged_rows=True
        )
    except XLRDError as error:
        if "encrypted" in str(error):
            raise InputError(file.at(), _PROTECTED) from error
        raise


def _rows(book: Any, index: int) -> Iterator[SheetRow]:
    sheet = book.sheet_by_index(index)
    book.unload_sheet(index)  # The sheet then lives no longer than its rows are read.
    merges, links = defaultdict[int, list[Merge]](list), defaultdict[int, dict[int, str]](dict)
    for top, below, left, beyond in sheet.merged_cells:
        merges[top].append(Merge(left, below - top, beyond - left))
    for link in sheet.hyperlink_list:
        if link.type == "url":
            links[link.frowx][link.fcolx] = link.url_or_path + (f"#{link.textmark}" if link.textmark else "")
    for row in range(sheet.nrows):
        yield SheetRow(row + 1, [_shown(book, cell) for cell in sheet.row(row)], links[row], merges[row])


def _shown(book: Any, cell: Any) -> str:
    match cell.ctype:
        case xlrd.XL_CELL_NUMBER:
            found = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            return formatted(cell.value, found and found.format_str)
        case xlrd.XL_CELL_DATE if 0 <= cell.value < 2_957_000:  # Dates end with the year 9999.
            return str(xlrd.xldate_as_datetime(cell.value, book.datemode)).removesuffix(" 00:00:00")
        case xlrd.XL_CELL_BOOLEAN:
            return str(bool(cell.value))
        case xlrd.XL_CELL_ERROR:
            return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    return cell_text(cell.value)
