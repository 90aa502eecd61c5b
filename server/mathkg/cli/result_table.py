"""A query's result, laid out for reading."""

from collections.abc import Iterator

from pyoxigraph import Literal, NamedNode, QueryBoolean, QuerySolutions
from rich.cells import cell_len

from mathkg.cli.terminal import printable
from mathkg.model.rdf.vocabulary import compact

_WIDEST_COLUMN = 80
"""A longer value is printed whole, and pushes the rest of its row along."""
_CONTROLS = {code: repr(chr(code))[1:-1] for code in (*range(32), *range(127, 160))}


def lines_of(table: QuerySolutions | QueryBoolean) -> Iterator[str]:
    if isinstance(table, QueryBoolean):
        yield "true" if table else "false"
        return
    header = [variable.value for variable in table.variables]
    yield from aligned(header, [[_shown(row[name]) for name in header] for row in table])


def aligned(header: list[str], rows: list[list[str]]) -> Iterator[str]:
    rows = [[printable(cell.translate(_CONTROLS)) for cell in row] for row in rows]
    widths = [min(max(map(cell_len, column)), _WIDEST_COLUMN) for column in zip(header, *rows, strict=True)]
    for cells in (header, ["-" * width for width in widths], *rows):
        padded = (cell + " " * (width - cell_len(cell)) for cell, width in zip(cells, widths, strict=True))
        yield "  ".join(padded).rstrip()


def _shown(term: object) -> str:
    if isinstance(term, NamedNode):
        return compact(term.value)
    if isinstance(term, Literal):
        return term.value
    return "" if term is None else str(term)
