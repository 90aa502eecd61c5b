"""Tables, found by their header row in a workbook or in delimited text."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from mathkg.model.entries import Notice, Skipped
from mathkg.model.errors import InputError, Place
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.syntax.tables.sheets import Cells, delimited_rows, is_workbook, separators_of, workbook_sheets
from mathkg.readers.syntax.text import text_lines

IsHeader = Callable[[list[str]], bool]
"""Is given the cells of a row as ``column_name`` spells them."""
_HEADER_WITHIN_ROWS = 50


class Row(NamedTuple):
    place: Place
    cells: dict[str, str]


@dataclass(frozen=True)
class Table:
    """A table in a workbook or a delimited file: its header, and the rows under it."""

    place: Place
    sheet: str | None
    heading: str
    """The text of the header row and of the rows above it."""
    columns: list[str]
    rows: Iterator[Row | Skipped]


def column_name(cell: str) -> str:
    return re.sub(r"[\W_]+", "_", cell.lower()).strip("_")


def has_table(file: InputFile, is_header: IsHeader) -> bool:
    return any(is_header(names) for _, names in _first_rows(file))


def tables(file: InputFile, is_header: IsHeader, expected: str) -> Iterator[Table | Notice]:
    """Each table with such a header, to be used up before the next. ``expected`` describes the header for people."""
    separator = next((separator for separator, names in _first_rows(file) if is_header(names)), None)
    if separator is None:
        raise InputError(file.at(), f"none of the first {_HEADER_WITHIN_ROWS} rows is a header with {expected}")
    for sheet, rows in _sheets(file, separator):
        place = file.at(sheet and f"sheet {sheet}")
        yield _table(place, sheet, rows, is_header) or Notice(place, f"not used: it has no header with {expected}")


def integral(cell: str) -> str:
    """A year or id that a spreadsheet or data frame has turned into ``2015.0``, as it was."""
    return re.sub(r"^([0-9]+)[.,]0+$", r"\1", cell)


def _sheets(file: InputFile, separator: str) -> Iterator[tuple[str | None, Iterator[Cells | Skipped]]]:
    if is_workbook(file):
        yield from workbook_sheets(file)
    else:
        yield None, delimited_rows(file, text_lines(file), separator)


@lru_cache(maxsize=1)
def _first_rows(file: InputFile) -> list[tuple[str, list[str]]]:
    """The rows that could be the header, each with the separator that splits it so."""
    if is_workbook(file):
        return [("", names) for _, rows in workbook_sheets(file) for names in _first_names(rows)]
    found = []
    lines = re.split(r"\r\n?|\n", file.head.replace("\0", ""))
    for separator in separators_of(file.head):
        for line in islice(filter(str.strip, lines), _HEADER_WITHIN_ROWS):
            found.append((separator, [column_name(cell) for cell in line[:4096].split(separator)]))
    return found


def _first_names(rows: Iterator[Cells]) -> Iterator[list[str]]:
    for row in islice((row for row in rows if any(row.cells)), _HEADER_WITHIN_ROWS):
        yield [column_name(cell) for cell in row.cells]


def _table(place: Place, sheet: str | None, rows: Iterator[Cells | Skipped], is_header: IsHeader) -> Table | None:
    heading: list[str] = []
    for row in islice((row for row in rows if isinstance(row, Cells) and any(row.cells)), _HEADER_WITHIN_ROWS):
        heading += row.cells
        if is_header(columns := [column_name(cell) for cell in row.cells]):
            if twice := next((name for name in columns if name and columns.count(name) > 1), None):
                raise InputError(Place(place.file, row.position), f"two columns are named {twice}")
            body = _body(place.file, row.cells, columns, rows, may_be_short=sheet is not None)
            return Table(place, sheet, " ".join(heading), columns, body)
    if sheet is None:
        raise InputError(place, "a quotation mark in or above the header is misplaced")
    return None


def _body(
    file: str, header: list[str], columns: list[str], rows: Iterator[Cells | Skipped], may_be_short: bool
) -> Iterator[Row | Skipped]:
    width = max(index for index, name in enumerate(columns, 1) if name)
    for row in rows:
        if isinstance(row, Skipped):
            yield row
        elif any(row.cells[width:]) or (len(row.cells) < width and any(row.cells) and not may_be_short):
            yield Skipped(Place(file, row.position), f"the row has {len(row.cells)} cells, but the header has {width}")
        elif any(row.cells) and row.cells != header:
            yield Row(Place(file, row.position), dict(zip(columns, row.cells + [""] * width, strict=False)))
