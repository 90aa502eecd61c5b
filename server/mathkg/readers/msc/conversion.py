"""Conversion tables between two MSC versions: old codes, new codes, and perhaps the kind of change and a remark."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import product

from mathkg.model.cells import unguarded
from mathkg.model.entries import ConversionEntry, Entry, Notice, Skipped, Source, msc_source, source_name
from mathkg.model.errors import InputError
from mathkg.model.msc.changes import Change, Kind, changes_from_pairs, listed_codes
from mathkg.model.msc.classes import VERSIONS, parse_code
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import RecordError
from mathkg.readers.syntax.tables.headers import Row, Table

_VERSION_COLUMN = re.compile(rf"(?:(?:old|new|from|to|code)_)?(?:msc_?)?({'|'.join(VERSIONS)})(?:_code)?")
_SIDES = re.compile(r"(?:old|from)(?:_?codes?)?"), re.compile(r"(?:new|to)(?:_?codes?)?")
_KIND_COLUMN = re.compile(r"kind|change|type|a_?ufspaltung.*")
_SECTION_HEADING = re.compile(r"[0-9]{1,2}\s*(\(.*\))?")
_MARKS = {"n": Kind.ADDED, "v": Kind.MOVED, "a": Kind.SPLIT, "z": Kind.MERGED, "gelöscht": Kind.DELETED}
_KINDS = _MARKS | {kind.value: kind for kind in Kind}


def code_columns(columns: list[str]) -> tuple[str, str] | None:
    """The columns of the old and of the new codes, if this is the header of a conversion table."""
    old, new = (next(filter(side.fullmatch, columns), None) for side in _SIDES)
    if old and new:
        return old, new
    versioned = sorted(filter(_version_of, columns), key=_version_of)
    return (versioned[0], versioned[1]) if len(versioned) == len(set(map(_version_of, versioned))) == 2 else None


def conversion_entries(file: InputFile, table: Table, columns: tuple[str, str]) -> Iterator[Entry]:
    old, new = _versions(file, table, columns)
    kind_column = next(filter(_KIND_COLUMN.fullmatch, table.columns), "")
    rows: list[tuple[Change, bool]] = []
    for row in table.rows:
        try:
            if isinstance(row, Skipped):
                yield row
            elif not _is_heading(row, columns):
                rows.append((_change(row, columns, kind_column), bool(row.cells.get(kind_column))))
        except RecordError as error:
            yield Skipped(row.place, str(error))
    if changes := _with_kinds(rows):
        source = msc_source(max(old, new)) if "ufspaltung" in kind_column else Source(source_name(file.path.stem))
        forwards = tuple(change if old < new else change.backwards() for change in changes)
        key = " ".join(filter(None, (file.path.name, table.sheet)))
        yield ConversionEntry(table.place, source, key, min(old, new), max(old, new), forwards)
    else:
        yield Notice(table.place, "not used: the conversion table has no rows")


def _version_of(column: str) -> str:
    return found[1] if (found := _VERSION_COLUMN.fullmatch(column)) else ""


def _versions(file: InputFile, table: Table, columns: tuple[str, str]) -> tuple[str, str]:
    given, named = (file.options.from_scheme, file.options.to_scheme), tuple(map(_version_of, columns))
    if all(named) and set(given) - {None, *named}:
        raise InputError(table.place, f"the header says {named[0]} and {named[1]}, which --from and --to contradict")
    old, new = named if all(named) else given
    if old not in VERSIONS or new not in VERSIONS or old == new:
        cause = f"which two MSC versions does this table convert? Say so with --from and --to ({', '.join(VERSIONS)})"
        raise InputError(table.place, cause)
    return old, new


def _is_heading(row: Row, columns: tuple[str, str]) -> bool:
    return sum(map(bool, row.cells.values())) == 1 and bool(_SECTION_HEADING.fullmatch(row.cells[columns[0]]))


def _change(row: Row, columns: tuple[str, str], kind_column: str) -> Change:
    """A row without a mark counts as a move until the whole table is known."""
    old, new = (_codes(unguarded(row.cells[column])) for column in columns)
    if not old and not new:
        raise RecordError("the row has no code")
    mark = row.cells.get(kind_column, "")
    word = re.split(r"\W", mark.lower())[0]
    if mark and word not in _KINDS:
        raise RecordError(f"{mark!r:.60} is no kind of change; the kinds are {', '.join(_KINDS)}")
    remarks = (mark if mark.lower() != word else "", unguarded(row.cells.get("remark") or row.cells.get("note", "")))
    return Change(_fitting(_KINDS.get(word), old, new), old, new, "; ".join(filter(None, remarks)))


def _fitting(stated: Kind | None, old: tuple[str, ...], new: tuple[str, ...]) -> Kind:
    if old and new:  # Deleted and added in one row: the subjects were regrouped.
        if stated in (Kind.UNCHANGED, Kind.REWORDED, Kind.REUSED) and (old != new or len(old) > 1):
            raise RecordError(f"a row marked {stated} needs one and the same code on both sides")
        return Kind.MOVED if stated in (None, Kind.ADDED, Kind.DELETED) else stated
    if stated not in (None, kind := Kind.DELETED if old else Kind.ADDED):
        raise RecordError(f"a row marked {stated} needs {'a new' if old else 'an old'} code")
    return kind


def _codes(cell: str) -> tuple[str, ...]:
    codes = {text: parse_code(text) for text in listed_codes(cell) if text != "-"}
    if wrong := next((text for text, code in codes.items() if not code), None):
        raise RecordError(f"{wrong!r:.60} is not an MSC code")
    return tuple(sorted(set(filter(None, codes.values()))))


def _with_kinds(rows: list[tuple[Change, bool]]) -> list[Change]:
    """Each row comes with whether it is marked. The kinds of the others follow from how many codes they join."""
    unmarked = [change for change, marked in rows if not marked and change.kind is Kind.MOVED]
    remarks = {pair: change.remark for change in unmarked for pair in product(change.old, change.new)}
    changes = [change for change, marked in rows if marked or change.kind is not Kind.MOVED]
    for change in changes_from_pairs(remarks):
        said = dict.fromkeys(remarks[pair] for pair in product(change.old, change.new))
        changes.append(replace(change, remark="; ".join(filter(None, said))))
    return changes
