"""Spreadsheets and CSV files of documents, with ordinary column names."""

import re
from collections.abc import Iterator

from mathkg.model.entries import Entry, Notice, RecordEntry, Skipped, Source, source_name
from mathkg.readers.fields.record_keys import natural_key
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format, RecordError
from mathkg.readers.spreadsheet.cells import Cells
from mathkg.readers.spreadsheet.columns import field_columns, has_title, lists_documents
from mathkg.readers.spreadsheet.rows import row_record
from mathkg.readers.syntax.tables.headers import Row, Table, has_table, integral, tables

_TOTAL = re.compile(r"(?:grand |sub)?totals?:?|sum:?|summe:?|gesamt:?", re.I)


def _read(file: InputFile) -> Iterator[Entry]:
    is_header = lists_documents if has_table(file, lists_documents) else has_title
    source, found = Source(source_name(file.path.stem)), tables(file, is_header, "the column title")
    return (entry for table in found for entry in _entries(table, source))


def _entries(table: Table | Notice, source: Source) -> Iterator[Entry]:
    if isinstance(table, Notice):
        yield table
        return
    columns = field_columns(table.columns)
    if unused := [name for name in table.columns if name and name not in columns.values()]:
        yield Notice(table.place, f"these columns were not used: {', '.join(unused)}")
    for row in table.rows:
        yield from [row] if isinstance(row, Skipped) else _row_entries(row, Cells(row.cells, columns), source)


def _row_entries(row: Row, cells: Cells, source: Source) -> Iterator[Entry]:
    record, own = row_record(cells), integral(cells.raw("id"))
    if _TOTAL.fullmatch(next(filter(None, row.cells.values()), "")) and not (record.contributors or record.identifiers):
        yield Skipped(row.place, "the row looks like a total, not like a document")
        return
    yield from (Notice(row.place, problem) for problem in cells.problems)
    try:
        key = natural_key(record)
        yield RecordEntry(row.place, source, f"row:id:{own}" if own else f"row:{key}", record)
    except RecordError as error:
        yield Skipped(row.place, str(error))


FORMAT = Format("documents as a table (workbook, CSV or TSV)", lambda file: has_table(file, lists_documents), _read)
