"""The sheets of an Excel workbook (.xlsx), read as a stream."""

import posixpath
import re
import zipfile
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import IO, Any
from xml.parsers import expat

from mathkg.readers.files.input_file import InputFile
from mathkg.readers.syntax.tables.grid import Merge, SheetRow, formatted, note_formula, workbook_errors

_HYPERLINK = re.compile(r'HYPERLINK\(\s*"([^"]+)"\s*[,;)]', re.I)


def xlsx_sheets(
    file: InputFile, archive: zipfile.ZipFile, stream: IO[bytes], looking_ahead: bool
) -> Iterator[tuple[str, Iterator[SheetRow]]]:
    import openpyxl  # slow to import, and most loads have no workbook

    with workbook_errors(file):
        sheets: list[Any] = list(openpyxl.load_workbook(stream, read_only=True, data_only=True).worksheets)
    for sheet in sheets:
        sheet.reset_dimensions()  # some programs state too few rows
        yield sheet.title, _rows(file, sheet, None if looking_ahead else archive)


def _rows(file: InputFile, sheet: Any, archive: zipfile.ZipFile | None) -> Iterator[SheetRow]:
    layout = _Layout()
    if archive:
        layout.read(archive, sheet._worksheet_path)
    if layout.first_row_without_value:
        note_formula(file, sheet.title, layout.first_row_without_value)
    for number, row in enumerate(sheet.rows, 1):
        cells = [formatted(cell.value, cell.number_format) for cell in row]
        yield SheetRow(number, cells, layout.links.pop(number, {}), layout.merges.pop(number, ()))


class _Layout:
    """What openpyxl does not tell of a sheet that it streams: merges, hyperlinks and formulas without values."""

    def __init__(self) -> None:
        self.merges: dict[int, list[Merge]] = defaultdict(list)
        self.links: dict[int, dict[int, str]] = defaultdict(dict)
        self.first_row_without_value: int | None = None
        self._targets: dict[str, str] = {}
        self._row, self._element = 0, ""
        self._cell: dict[str, str] = {}
        self._formula: str | None = None
        self._has_value = False

    def read(self, archive: zipfile.ZipFile, path: str) -> None:
        folder, name = posixpath.split(path)
        for member in _present(archive, (f"{folder}/_rels/{name}.rels", path)):
            parser = expat.ParserCreate()
            parser.StartElementHandler, parser.CharacterDataHandler = self._start, self._text
            parser.StartDoctypeDeclHandler = _refuse_doctype
            with archive.open(member) as stream:
                parser.ParseFile(stream)
        self._end_cell()

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        self._element = name.rpartition(":")[2]
        match self._element:
            case "c":
                self._end_cell()
                self._cell = attributes
            case "row":
                self._end_cell()
                self._row = int(float(attributes.get("r", self._row + 1)))
            case "f" if self._cell:
                self._formula = ""
            case "mergeCell":
                left, top, right, bottom = _bounds(attributes["ref"])
                self.merges[top].append(Merge(left - 1, bottom - top + 1, right - left + 1))
            case "Relationship":
                self._targets[attributes["Id"]] = attributes["Target"]
            case "hyperlink":
                key = next((value for name, value in attributes.items() if name.endswith(":id")), "")
                fragment = f"#{attributes['location']}" if attributes.get("location") else ""
                if key in self._targets:
                    self._link(attributes["ref"], self._targets[key] + fragment)
            case "extLst":
                self._end_cell()

    def _text(self, text: str) -> None:
        if self._element == "f" and self._formula is not None and len(self._formula) < 8192:  # Excel's own limit
            self._formula += text
        elif self._element in ("v", "t") and text.strip():
            self._has_value = True

    def _end_cell(self) -> None:
        if self._formula is not None:
            if (found := _HYPERLINK.match(self._formula)) and "r" in self._cell:
                self._link(self._cell["r"], found[1])
            elif not self._has_value and self._cell.get("t") != "str":  # "str" is a result that is empty text
                self.first_row_without_value = self.first_row_without_value or self._row
        self._cell, self._formula, self._has_value = {}, None, False

    def _link(self, reference: str, target: str) -> None:
        left, top, _, _ = _bounds(reference)
        self.links[top][left - 1] = target


def _present(archive: zipfile.ZipFile, names: Iterable[str]) -> list[str]:
    return [name for name in names if name in archive.NameToInfo]


def _bounds(reference: str) -> tuple[int, int, int, int]:
    from openpyxl.utils import range_boundaries

    left, top, right, bottom = (edge or 1 for edge in range_boundaries(reference))
    return left, top, right, bottom


def _refuse_doctype(*_: object) -> None:
    raise ValueError("a sheet has a document type declaration")
