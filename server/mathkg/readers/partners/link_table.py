"""Tables of links: the four files of zbMATH's Update_Links, or plain ones."""

from mathkg.model.entries import Notice, Skipped
from mathkg.model.errors import InputError
from mathkg.model.identifiers import type_named
from mathkg.model.stated_links import DATE_ADVICE, LinkFile, Meaning, StatedLink, link_date
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.syntax.tables.headers import Row, column_name, has_table, integral, tables

EXPECTED = "the columns external_id and document (or de, zbl, doi, reference)"
_ITEM = ("external_id", "item", "source", "id")
_DOCUMENT = ("document", "de_number", "zbl_code", "target", "identifier", "reference")
_DATE = ("date", "link_publication_date", "matched_at")
_PREVIOUS = "previous_ext_id"
_BY_FILE_NAME = {"new_links": Meaning.NEW, "delete_links": Meaning.DELETE}
_CHANGE_COLUMNS = {
    frozenset({"document", "external_id", "title", "matched_by_version"}): Meaning.NEW,
    frozenset({"document", "external_id", "title", "matched_by_version", "matched_at"}): Meaning.NEW,
    frozenset({"document", "external_id", "type", "title"}): Meaning.DELETE,
}


def recognises(file: InputFile) -> bool:
    return has_table(file, _is_header)


def read(file: InputFile, meaning: Meaning | None) -> LinkFile:
    links: list[StatedLink] = []
    meanings = set()
    for table in tables(file, _is_header, EXPECTED):
        if isinstance(table, Notice):
            file.notices.append(table)
        else:
            meanings.add(_meaning(file, table.columns, meaning))
            naming = [name for name in table.columns if _names_document(name)]
            links += (_link(row, naming) for row in table.rows)
    if len(meanings) != 1:
        raise InputError(file.at(), "its sheets hold different kinds of changes; save each as a file")
    return LinkFile(file.at(), meanings.pop(), links)


def _is_header(columns: list[str]) -> bool:
    return any(name in _ITEM for name in columns) and any(map(_names_document, columns))


def _names_document(column: str) -> bool:
    return column in _DOCUMENT or bool(type_named(column))


def _meaning(file: InputFile, columns: list[str], given: Meaning | None) -> Meaning:
    if _PREVIOUS in columns:
        if given not in (None, Meaning.EDIT):
            raise InputError(file.at(), f"it has the column {_PREVIOUS}, so it holds edits and cannot be --as {given}")
        return Meaning.EDIT
    named = (meaning for words, meaning in _BY_FILE_NAME.items() if words in column_name(file.path.name))
    if meaning := given or next(named, None):
        return meaning
    if likely := _CHANGE_COLUMNS.get(frozenset(filter(None, columns))):
        advice = f"say --as {likely}, or --as state if these are all of the partner's links"
        raise InputError(file.at(), f"it has the columns of a file of changes from Update_Links: {advice}")
    return Meaning.STATE


def _link(row: Row | Skipped, naming: list[str]) -> StatedLink:
    if isinstance(row, Skipped):
        raise InputError(row.place, row.reason)
    item, date = _cell(row, *_ITEM), _cell(row, *_DATE)
    names = tuple(_name(column, cell) for column in naming if (cell := _cell(row, column)))
    if not item or not names:
        raise InputError(row.place, f"the row has no {'document' if item else 'external id'}")
    if date and not link_date(date):
        raise InputError(row.place, f"{date!r:.80} {DATE_ADVICE}")
    return StatedLink(
        row.place,
        item,
        names,
        title=_cell(row, "title"),
        date=date and link_date(date),
        matched_by_version=_cell(row, "matched_by_version"),
        previous_id=_cell(row, _PREVIOUS),
    )


def _cell(row: Row, *columns: str) -> str | None:
    return next((row.cells[column].strip() for column in columns if column in row.cells), "") or None


def _name(column: str, cell: str) -> str:
    kind = type_named(column)
    return integral(cell) if kind in (None, "de") else f"{kind}:{cell}"
