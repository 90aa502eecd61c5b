"""The text of MARC fields, without the punctuation that cataloguers put between subfields."""

import re
import unicodedata

import pymarc

from mathkg.readers.syntax.text import ILLEGAL

_NOT_FOR_SORTING = re.compile(r"[\x88\x89\x98\x9c]|<<([\w' ]{1,8})>>|^¬([\w' ]{1,8})¬")
_ABBREVIATION = re.compile(
    r"(?:(?<![\w'’])[^\W\d_]|\.\.|\b(?:[JS]r|[Ee]d|Aufl|éd|izd|rev|Inc|Co|Ltd|etc|al|Soc|Math|Univ|Verl|Mass|Yu|Ya))\.$"
)


def control_field(marc: pymarc.Record, tag: str) -> str:
    return next((ILLEGAL.sub("", field.data or "") for field in marc.get_fields(tag)), "")


def values(field: pymarc.Field, codes: str) -> list[str]:
    """The subfields with these codes, in the order of the record, still with their punctuation."""
    texts = (_NOT_FOR_SORTING.sub(r"\1\2", ILLEGAL.sub("", text)) for text in field.get_subfields(*codes))
    return [unicodedata.normalize("NFC", " ".join(text.split())) for text in texts if text.strip()]


def joined(field: pymarc.Field | None, codes: str) -> str | None:
    return trimmed(" ".join(values(field, codes))) if field else None


def all_values(marc: pymarc.Record, tags: str, codes: str) -> list[str]:
    """``tags`` are separated by spaces."""
    return [text for field in marc.get_fields(*tags.split()) for text in values(field, codes)]


def first(marc: pymarc.Record, tags: str, code: str) -> str | None:
    return next(filter(None, map(trimmed, all_values(marc, tags, code))), None)


def trimmed(text: str) -> str | None:
    """The stop of an initial or abbreviation stays. Brackets that mark the whole text as supplied go."""
    text = text.strip().rstrip(" /:;,=")
    if not _ABBREVIATION.search(text):
        text = text.removesuffix(".").rstrip()
    return re.sub(r"^\[([^\[\]]*)\]?$|^([^\[\]]*)\]$", r"\1\2", text) or None
