"""The three layouts in which zbMATH records are passed around as tables."""

import ast
import re
from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import partial

from mathkg.model.entries import Entry, Notice, Skipped
from mathkg.model.record import ItemType, Record
from mathkg.readers.fields.keywords import split_keywords
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.format import Format, RecordError
from mathkg.readers.syntax.tables.headers import Table, has_table, integral, tables
from mathkg.readers.syntax.text import ILLEGAL
from mathkg.readers.zbmath.flat import flat_record, split_list
from mathkg.readers.zbmath.values import zbmath_entry

# The columns that tell each layout, by the name that its records' keys begin with.
LAYOUTS = {
    "mardi-dump": {"zbmath_id", "document_title"},
    "mardi-papers": {"id", "document_title"},
    "msc-harvester": {"de", "title", "msc"},
}
_SINGLE = {
    "zbmath_id": "document_id", "id": "document_id", "de": "document_id",
    "document_title": "document_title", "title": "document_title", "text": "review_text",
    "author": "author", "source": "source", "language": "language", "doi": "doi",
    "publication_year": "publication_year", "zbl_id": "zbl_id",
}  # fmt: skip
_LISTS = {
    "author_ids": "author_id", "classifications": "classification", "msc": "classification", "refs": "cited_msc",
    "keywords": "keyword", "keyword": "keyword", "links": "link", "software": "software_name",
}  # fmt: skip
# A semicolon also occurs inside addresses.
_SEPARATORS = {"link": r";\s*(?=[a-z]+://|www\.)"}


def table_record(cells: Mapping[str, str]) -> Record:
    """From a row of any of the layouts, by column name. Raises RecordError if it makes no sense."""
    fields = {name: [cells[column]] for column, name in _SINGLE.items() if cells.get(column)}
    fields |= {name: _items(name, cells[column]) for column, name in _LISTS.items() if cells.get(column)}
    fields |= {name: [integral(fields[name][0])] for name in ("document_id", "publication_year") if name in fields}
    # The publisher comes first, and has a space after any semicolon of its own.
    *publisher, title = re.split(r";(?! )", cells.get("serial", ""), maxsplit=1)
    record = flat_record(fields | {"serial_publisher": publisher, "serial_title": [title]})
    cites_a_journal = any(series.short_title for series in record.series)
    return replace(record, item_type=ItemType.ARTICLE) if cites_a_journal else record


def _items(name: str, cell: str) -> list[str]:
    if not re.match(r"""\[\s*(['"\]]|None)""", cell):
        return split_keywords(cell, ";") if name == "keyword" else split_list([cell], _SEPARATORS.get(name, ";"))
    try:
        items = ast.literal_eval(cell)
    except (SyntaxError, ValueError, TypeError, MemoryError, RecursionError):
        items = None
    if not isinstance(items, list) or not all(item is None or isinstance(item, str) for item in items):
        raise RecordError(f"{cell!r:.60} is not a list of texts")
    return [ILLEGAL.sub("", item) for item in items if item]


def _layout(columns: list[str]) -> str | None:
    return next((name for name, typical in LAYOUTS.items() if typical.issubset(columns)), None)


def _is_header(columns: list[str]) -> bool:
    return _layout(columns) is not None


def _read(file: InputFile) -> Iterator[Entry]:
    for table in tables(file, _is_header, "the columns of a zbMATH table"):
        yield from [table] if isinstance(table, Notice) else _entries(table)


def _entries(table: Table) -> Iterator[Entry]:
    if unused := [name for name in table.columns if name and name not in {*_SINGLE, *_LISTS, "serial"}]:
        yield Notice(table.place, f"these columns were not used: {', '.join(unused)}")
    layout = _layout(table.columns) or ""
    for row in table.rows:
        yield row if isinstance(row, Skipped) else zbmath_entry(row.place, layout, table_record, row.cells)


FORMAT = Format("zbMATH records as a table", partial(has_table, is_header=_is_header), _read)
