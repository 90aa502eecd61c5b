"""The titles and texts of formats that are not TeX, in which only formulas are markup."""

from dataclasses import replace

from mathkg.model.record import Record
from mathkg.model.tex import with_inline_formulas


def from_plain_text(record: Record) -> Record:
    """The record with the formulas of its titles inline."""
    return replace(record, title=_title(record.title), subtitle=_title(record.subtitle))


def _title(text: str | None) -> str | None:
    return text and with_inline_formulas(text)
