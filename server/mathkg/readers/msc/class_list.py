"""Lists of MSC classes: a code and its wording in each row. A workbook may hold conversion tables beside them."""

import re
from collections.abc import Iterator

from mathkg.model.cells import unguarded
from mathkg.model.entries import ClassEntry, Entry, Notice, Skipped, msc_source
from mathkg.model.errors import InputError, Place
from mathkg.model.msc.classes import VERSIONS, MscClass, parse_code
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format
from mathkg.readers.msc.conversion import code_columns, conversion_entries
from mathkg.readers.syntax.tables.headers import Row, Table, has_table, tables

_YEARS = "|".join(VERSIONS)
_VERSION = re.compile(rf"(?:msc|classification|^)[\W_]*({_YEARS})(?![0-9]|-[0-9])|({_YEARS})[\W_]*(?:msc|math)", re.I)
_CODE_COLUMN = re.compile(rf"code|notation|msc_?({_YEARS})?(_code)?")
_WORDING_COLUMNS = ("description", "text", "label")


def find_code_column(columns: list[str]) -> str | None:
    return next(filter(_CODE_COLUMN.fullmatch, columns), None)


def _is_header(columns: list[str]) -> bool:
    lists_classes = find_code_column(columns) and any(name in columns for name in _WORDING_COLUMNS)
    return bool(lists_classes or code_columns(columns))


def _read(file: InputFile) -> Iterator[Entry]:
    scheme, used = file.options.scheme, False
    for table in tables(file, _is_header, "the columns code and description"):
        if isinstance(table, Notice):
            yield table
        elif scheme and code_columns(table.columns):
            yield Notice(table.place, f"not used: it is a conversion table, and --scheme asks for {scheme} alone")
        elif columns := code_columns(table.columns):
            used = True
            yield from conversion_entries(file, table, columns)
        elif scheme and (own := version_in(table.sheet or "")) and own != scheme:
            yield Notice(table.place, f"not used: it holds MSC{own}, and --scheme asks for {scheme}")
        else:
            used = True
            version = stated_version(table.place, scheme, table.sheet or "", file.path.stem, table.heading)
            yield from _classes(table, version)
    if not used:
        raise InputError(file.at(), f"no sheet holds MSC{scheme}, which --scheme asks for")


def version_in(text: str) -> str | None:
    found = {after or before for after, before in _VERSION.findall(text)}
    return found.pop() if len(found) == 1 else None


def stated_version(place: Place, scheme: str | None, *names: str) -> str:
    """``scheme``, or else the version in the first of ``names`` that has one."""
    if version := scheme or next(filter(None, map(version_in, names)), None):
        return version
    raise InputError(place, f"which MSC version is this? Say so with --scheme ({', '.join(VERSIONS)})")


def _classes(table: Table, version: str) -> Iterator[Entry]:
    source, code_column, seen = msc_source(version), find_code_column(table.columns) or "", dict[str, MscClass]()
    for row in table.rows:
        found = row if isinstance(row, Skipped) else _class(row, code_column, version)
        if isinstance(found, Skipped):
            yield found
        elif found.code not in seen:
            seen[found.code] = found
            yield ClassEntry(row.place, source, found)
        elif seen[found.code] != found:
            yield Skipped(row.place, f"{found.code} is listed again with another wording")


def _class(row: Row, code_column: str, version: str) -> MscClass | Skipped:
    row = Row(row.place, {column: unguarded(cell) for column, cell in row.cells.items()})
    if not (code := parse_code(row.cells[code_column])):
        return Skipped(row.place, f"{row.cells[code_column]!r:.60} is not an MSC code")
    if not (wording := next(filter(None, map(row.cells.get, _WORDING_COLUMNS)), None)):
        return Skipped(row.place, f"{code} has no description")
    return MscClass(version, code, wording, row.cells.get("text") or None)


FORMAT = Format("MSC classes or conversions (workbook, CSV or TSV)", lambda file: has_table(file, _is_header), _read)
