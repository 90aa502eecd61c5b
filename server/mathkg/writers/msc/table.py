"""CSV with the columns of the official download."""

import csv
from collections.abc import Iterator
from io import StringIO

from mathkg.model.cells import guarded
from mathkg.writers.msc.edition import Edition


def write(edition: Edition) -> bytes:
    """The first column's name tells the version, and the byte-order mark tells a spreadsheet the encoding."""
    text = StringIO()
    csv.writer(text, quoting=csv.QUOTE_ALL).writerows(map(guarded, row) for row in _rows(edition))
    return text.getvalue().encode("utf-8-sig")


def _rows(edition: Edition) -> Iterator[tuple[str, ...]]:
    code_column = f"msc{edition.version}_code"
    if edition.language:
        yield code_column, "language", "translation"
        yield from ((each.code, edition.language, each.wording) for each in edition.classes)
    else:
        yield code_column, "text", "description"
        yield from ((each.code, each.title or "", each.wording) for each in edition.classes)
