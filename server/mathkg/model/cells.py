"""Text that stays text in a spreadsheet, to which ``=A1`` is a formula, ``11E10`` a number and ``03-01`` a date."""

import re

_NOT_TEXT = re.compile(r"'*(?:[=+@\t\r\uff1d\uff0b\uff0d\uff20-]|[0-9][0-9eE.,:/+-]*$)")


def guarded(cell: str) -> str:
    return "'" + cell if _NOT_TEXT.match(cell) else cell


def unguarded(cell: str) -> str:
    return cell.removeprefix("'") if _NOT_TEXT.match(cell) else cell
