"""Lists of MSC classes: a code and its wording in each row."""

import re
from collections.abc import Iterator

from mathkg.model.entries import ClassEntry, Entry, Notice, Skipped, msc_source
from mathkg.model.errors import InputError
from mathkg.model.msc import VERSIONS, MscClass, parse_code
from mathkg.readers.format import Format
from mathkg.readers.input_file import InputFile
from mathkg.readers.tables import Row, Table, has_table, tables

_YEARS = "|".join(VERSIONS)
_VERSION = re.compile(rf"(?:msc|classification|^)[\W_]*({_YEARS})(?![0-9]|-[0-9])|({_YEARS})[\W_]*(?:msc|math)", re.I)
_CODE_COLUMN = re.compile(rf"code|notation|msc_?({_YEARS})?(_code)?")
_WORDING_COLUMNS = ("description", "text", "label")


def _code_column(columns: list[str]) -> str | None:
    return next(filter(_CODE_COLUMN.fullmatch, columns), None)


def _is_header(columns: list[str]) -> bool:
    return bool(_code_column(columns)) and any(name in columns for name in _WORDING_COLUMNS)


def _read(file: InputFile) -> Iterator[Entry]:
    scheme, used = file.options.scheme, False
    for table in tables(file, _is_header, "the columns code and description"):
        if isinstance(table, Notice):
            yield table
        elif scheme and (own := _version_in(table.sheet or "")) and own != scheme:
            yield Notice(table.place, f"not used: it holds MSC{own}, and --scheme asks for {scheme}")
        else:
            used = True
            yield from _classes(table, scheme or _version(file, table))
    if not used:
        raise InputError(file.at(), f"no sheet holds MSC{scheme}, which --scheme asks for")


def _version_in(text: str) -> str | None:
    found = {after or before for after, before in _VERSION.findall(text)}
    return found.pop() if len(found) == 1 else None


def _version(file: InputFile, table: Table) -> str:
    if version := _version_in(table.sheet or "") or _version_in(file.path.stem) or _version_in(table.heading):
        return version
    raise InputError(table.place, f"which MSC version is this? Say so with --scheme ({', '.join(VERSIONS)})")


def _classes(table: Table, version: str) -> Iterator[Entry]:
    source, code_column, seen = msc_source(version), _code_column(table.columns) or "", dict[str, MscClass]()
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
    if not (code := parse_code(row.cells[code_column])):
        return Skipped(row.place, f"{row.cells[code_column]!r:.60} is not an MSC code")
    if not (wording := next(filter(None, map(row.cells.get, _WORDING_COLUMNS)), None)):
        return Skipped(row.place, f"{code} has no description")
    return MscClass(version, code, wording, row.cells.get("text") or None)


FORMAT = Format("A list of MSC classes (workbook, CSV or TSV)", lambda file: has_table(file, _is_header), _read)
