"""Labels of MSC classes in another language: a table with a header, or lines that begin with a code."""

import re
from collections.abc import Iterator

from mathkg.model.cells import unguarded
from mathkg.model.entries import Entry, LabelEntry, Notice, Skipped, translation_source
from mathkg.model.errors import InputError, Place
from mathkg.model.languages import ENGLISH, TAG_ADVICE, parse_language
from mathkg.model.msc.classes import parse_code
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format
from mathkg.readers.msc.class_list import find_code_column, stated_version
from mathkg.readers.msc.code_lines import CodeLine, code_lines, first_code_lines
from mathkg.readers.syntax.tables.headers import Row, Table, has_table, tables

_LABEL_COLUMNS = ("translation", "label", "description", "text")
_LANGUAGE_COLUMNS = ("lang", "language")
_CODE_OR_NUMBER = re.compile(r"^[0-9]{2}[A-Z-]\w\w\b|\b[0-9]{3}(\.[0-9]+)?$")
_LANGUAGE_IN_NAME = re.compile(r"\.([a-z]{2}(?:[-_][A-Za-z]{2,4})?)$")


def _is_header(columns: list[str]) -> bool:
    return bool(find_code_column(columns)) and any(name in columns for name in _LABEL_COLUMNS)


def _marks_translation(columns: list[str]) -> bool:
    return _is_header(columns) and any(name in columns for name in ("translation", *_LANGUAGE_COLUMNS))


def _file_language(file: InputFile) -> str | None:
    in_name = _LANGUAGE_IN_NAME.search(file.path.stem)
    return parse_language(file.options.lang or (in_name[1] if in_name else ""))


def _recognises(file: InputFile) -> bool:
    language = _file_language(file)
    if has_table(file, _is_header):
        return language != ENGLISH and (bool(language) or has_table(file, _marks_translation))
    lines = first_code_lines(file)
    return 2 * sum(_has_label(line) for line in lines) > len(lines)


def _has_label(line: CodeLine) -> bool:
    """Other lists that begin with a code end in a second code, or in a Dewey number."""
    return bool(line.cells) and not _CODE_OR_NUMBER.search(line.cells[0]) and not _CODE_OR_NUMBER.search(line.cells[-1])


def _read(file: InputFile) -> Iterator[Entry]:
    if has_table(file, _is_header):
        for table in tables(file, _is_header, "the columns code and label"):
            yield from [table] if isinstance(table, Notice) else _from_table(file, table)
    else:
        version, language = stated_version(file.at(), file.options.scheme, file.path.stem), _language(file)
        for line in code_lines(file):
            yield line if isinstance(line, Skipped) else _from_line(line, version, language)


def _language(file: InputFile) -> str:
    if (language := _file_language(file)) in (None, ENGLISH):
        advice = "say which with --lang; a list of the English classes needs a header with code and description"
        raise InputError(file.at(), f"these look like labels in another language: {advice}")
    return str(language)


def _from_line(line: CodeLine, version: str, language: str) -> Entry:
    if len(line.cells) > 1:
        return Skipped(
            line.place, f"{line.code} has {len(line.cells)} cells after it: quote the label, or add a header"
        )
    return _label(line.place, version, line.code, "".join(line.cells), language)


def _from_table(file: InputFile, table: Table) -> Iterator[Entry]:
    version = stated_version(table.place, file.options.scheme, table.sheet or "", file.path.stem, table.heading)
    label_column = next(name for name in _LABEL_COLUMNS if name in table.columns)
    for row in table.rows:
        yield row if isinstance(row, Skipped) else _from_row(file, row, version, label_column)


def _from_row(file: InputFile, row: Row, version: str, label_column: str) -> Entry:
    cell = unguarded(row.cells[find_code_column(list(row.cells)) or ""])
    stated = next(filter(None, map(row.cells.get, _LANGUAGE_COLUMNS)), None) or _language(file)
    if not (code := parse_code(cell.strip("()"))):
        return Skipped(row.place, f"{cell!r:.60} is not an MSC code")
    if not (language := parse_language(stated)):
        return Skipped(row.place, f"{stated!r:.60} {TAG_ADVICE}")
    if language == ENGLISH:
        return Skipped(row.place, "English is the classification's own wording, which --format msc loads")
    if file.options.lang and language != _file_language(file):
        return Skipped(row.place, f"the label is in {language}, and --lang asks for {file.options.lang}")
    return _label(row.place, version, code, unguarded(row.cells[label_column]), language)


def _label(place: Place, version: str, code: str, wording: str, language: str) -> Entry:
    if not wording:
        return Skipped(place, f"{code} has no label")
    source = translation_source(version, language)
    return LabelEntry(place, source, version, code, language, " ".join(wording.split()))


FORMAT = Format("Labels of MSC classes in another language", _recognises, _read)
