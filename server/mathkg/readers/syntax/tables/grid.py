"""Rows of text cells, and what all kinds of workbook need to give them."""

import re
import warnings
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import NamedTuple

from mathkg.model.errors import InputError, MathkgError
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.syntax.text import cleaned

MOST_COLUMNS = 16_384
"""No spreadsheet program has more."""


class Cells(NamedTuple):
    """One row. Columns are counted from 0."""

    position: str
    cells: list[str]
    links: Mapping[int, str] = {}
    is_banner: bool = False
    """Whether its only text is in a cell that is merged across columns."""


class Merge(NamedTuple):
    """Cells that are shown as one, by the first one's column and the numbers of rows and columns."""

    column: int
    height: int
    width: int


class SheetRow(NamedTuple):
    """A row as a workbook stores it, with the merges that begin in it. Rows are counted from 1."""

    number: int
    cells: list[str]
    links: Mapping[int, str]
    merges: Iterable[Merge]


def shown_rows(file: InputFile, sheet: str, rows: Iterator[SheetRow]) -> Iterator[Cells]:
    """The rows as the sheet shows them: a cell that is merged downwards counts for each row that has text."""
    above: dict[int, tuple[int, str]] = {}
    while True:
        with workbook_errors(file):
            row = next(rows, None)
        if row is None:
            return
        cells = [cleaned(file, cell).strip() for cell in row.cells]
        filled = [column for column, cell in enumerate(cells) if cell]
        above = {column: merged for column, merged in above.items() if merged[0] >= row.number}
        for column, (_, text) in above.items() if filled else ():
            cells += [""] * (column + 1 - len(cells))
            cells[column] = text
        merges = [merge for merge in row.merges if merge.column in filled]
        above |= {each.column: (row.number + each.height - 1, cells[each.column]) for each in merges if each.height > 1}
        is_banner = len(filled) == 1 and any(merge.width > 1 for merge in merges)
        yield Cells(f"sheet {sheet}, row {row.number}", cells, row.links, is_banner)


def cell_text(value: object) -> str:
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return "" if value is None else str(value).replace("_x000D_", "")


def formatted(value: object, number_format: str | None) -> str:
    """The text of an Excel cell. A number keeps the zeros that its format adds: ``0306.11070``, ``0003-4860``."""
    if isinstance(value, int | float) and not isinstance(value, bool) and value >= 0:
        pattern = re.sub(r'[\\"]', "", number_format or "")
        if found := re.fullmatch(r"#*(0+)(?:\.(0+))?", pattern):
            decimals = len(found[2] or "")
            return f"{value:0{len(found[1]) + decimals + bool(decimals)}.{decimals}f}"
        if re.fullmatch(r"0+(?:-0+)+", pattern) and len(text := cell_text(value)) <= pattern.count("0"):
            digits = iter(text.zfill(pattern.count("0")))
            return "".join(next(digits) if sign == "0" else sign for sign in pattern)
    return cell_text(value)


def note_formula(file: InputFile, sheet: str, row: int) -> None:
    file.notice_once(
        f"formulas in the sheet {sheet} have no saved values, and count as empty;"
        " open the workbook in a spreadsheet program and save it again",
        f"sheet {sheet}, row {row}",
    )


@contextmanager
def workbook_errors(file: InputFile) -> Iterator[None]:
    try:
        with warnings.catch_warnings(action="ignore"):
            yield
    except MathkgError:
        raise
    except Exception as error:  # Neither openpyxl nor xlrd has one error class for a damaged file.
        raise InputError(file.at(), f"the workbook is damaged ({error})") from error
