"""The sheets of an OpenDocument workbook (.ods), read as a stream.

The file holds each cell's text as it is shown, with its links and merges. The libraries for this format hold a whole
sheet in memory.
"""

import re
import zipfile
from collections.abc import Iterator
from itertools import groupby

from lxml import etree

from mathkg.readers.files.input_file import InputFile
from mathkg.readers.syntax.tables.grid import MOST_COLUMNS, Merge, SheetRow, cell_text, note_formula, workbook_errors

_OFFICE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("office", "table", "text")
)
_HREF = "{http://www.w3.org/1999/xlink}href"
_SPACES = {f"{_TEXT}s": " ", f"{_TEXT}tab": " ", f"{_TEXT}line-break": "\n"}


def is_ods(file: InputFile, archive: zipfile.ZipFile) -> bool:
    if not {"mimetype", "content.xml"} <= set(archive.namelist()):
        return False
    with workbook_errors(file), archive.open("mimetype") as stated:
        return b"opendocument.spreadsheet" in stated.read(100)


def ods_sheets(file: InputFile, archive: zipfile.ZipFile) -> Iterator[tuple[str, Iterator[SheetRow]]]:
    for name, elements in groupby(_row_elements(file, archive), key=lambda found: found[0]):
        yield name, _rows(file, name, (element for _, element in elements))


def _row_elements(file: InputFile, archive: zipfile.ZipFile) -> Iterator[tuple[str, etree._Element]]:
    """Each row with the name of its sheet. It is emptied when the next is asked for."""
    with workbook_errors(file):
        stream = archive.open("content.xml")
    with stream:
        events = etree.iterparse(stream, tag=f"{_TABLE}table-row", resolve_entities=False, load_dtd=False)
        while True:
            with workbook_errors(file):
                _, row = next(events, (None, None))
            if row is None:
                return
            sheet = next(row.iterancestors(f"{_TABLE}table"), row)
            yield sheet.get(f"{_TABLE}name", ""), row
            row.clear()
            while (parent := row.getparent()) is not None and row.getprevious() is not None:
                del parent[0]


def _rows(file: InputFile, sheet: str, elements: Iterator[etree._Element]) -> Iterator[SheetRow]:
    number = 1
    for element in elements:
        row, times = _row(file, sheet, number, element), _count(element, "rows-repeated")
        if row.cells:
            # A repeated row is a kind of compression.
            file.origin.inflate(file.at(), (times - 1) * sum(len(cell) + 100 for cell in row.cells))
            yield from (row._replace(number=number + offset) for offset in range(times))
        number += times


def _row(file: InputFile, sheet: str, number: int, element: etree._Element) -> SheetRow:
    cells, links, merges, column = list[str](), dict[int, str](), list[Merge](), 0
    for cell in element.iterchildren(f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell"):
        times = min(_count(cell, "columns-repeated"), MOST_COLUMNS - column)
        if times and cell.tag == f"{_TABLE}table-cell":
            if text := _shown(cell):
                cells += [""] * (column - len(cells)) + [text] * times
                file.options.limits.check_record(file.at(f"sheet {sheet}, row {number}"), len(text) * times)
                merges.append(Merge(column, _count(cell, "rows-spanned"), _count(cell, "columns-spanned")))
                if (link := cell.find(f"{_TEXT}p//{_TEXT}a")) is not None:
                    links[column] = link.get(_HREF, "")
            elif cell.get(f"{_TABLE}formula") and len(cell) == 0 and not cell.get(f"{_OFFICE}value-type"):
                note_formula(file, sheet, number)
        column += times
    return SheetRow(number, cells, links, merges)


def _count(element: etree._Element, what: str) -> int:
    return max(1, int(element.get(f"{_TABLE}number-{what}", 1)))


def _shown(cell: etree._Element) -> str:
    """The text, except that a date, and a number that the text rounds or groups, are given by their value."""
    text = "\n".join(map(_text, cell.iterchildren(f"{_TEXT}p")))
    if date := cell.get(f"{_OFFICE}date-value"):
        return date.replace("T", " ")
    if value := cell.get(f"{_OFFICE}value"):
        digits = text.replace(",", ".")
        is_exact = re.fullmatch(r"[0-9]+(?:\.[0-9]+)?", digits) and float(digits) == float(value)
        return digits if is_exact else text if re.fullmatch(r"[0-9]+(?:-[0-9]+)+", text) else cell_text(float(value))
    return text or cell.get(f"{_OFFICE}string-value", "")


def _text(element: etree._Element) -> str:
    inner = (_SPACES.get(str(child.tag), "") + _text(child) + (child.tail or "") for child in element)
    return (element.text or "") + "".join(inner)
