"""The text of MARC fields, without the punctuation that cataloguers put between subfields."""

import re
import unicodedata
from collections.abc import Callable

import pymarc

from mathkg.readers.syntax.text import ILLEGAL

YEAR = re.compile(r"(?<![0-9])(?:1[4-9]|20)[0-9]{2}(?![0-9])")
_NOT_FOR_SORTING = re.compile(r"[\x88\x89\x98\x9c]|<<([\w' ]{1,8})>>|^¬([\w' ]{1,8})¬")
_ABBREVIATION = re.compile(
    r"(?:(?<![\w'’])[^\W\d_]|\.\.|\b(?:[JS]r|[Ee]d|Aufl|éd|izd|rev|Inc|Co|Ltd|etc|al|Soc|Math|Univ|Verl|Mass|Yu|Ya))\.$"
    r"|\b[B-DF-HJ-NP-TV-XZb-df-hj-np-tv-xz][b-df-hj-np-tv-xz]+\.$"  # A word without a vowel.
)
_AMONG_ABBREVIATIONS = re.compile(r"[^\W\d_]{2}\.[ -]?(?:[^\W\d_]{1,10}|(?:\w+ ){1,2}(?!Press)[^\W\d_]{1,5})\.$")
_SEPARATOR = re.compile(r"(?: ?[/:;,=]| [-\u2013\u2014]{1,2}|(?<=\.)-{1,2})+$")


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


def trimmed(text: str, keep_stop: bool = False) -> str | None:
    """A subfield without its final punctuation, and without brackets that mark the whole text as supplied.

    The stop of an initial or abbreviation stays, and so does one before a comma, colon or the like.
    """
    text = text.strip()
    bare = text[: found.start()].rstrip() if (found := _SEPARATOR.search(text, max(len(text) - 10, 0))) else text
    if not (keep_stop or text.endswith(tuple("/:;,=")) or _ABBREVIATION.search(bare)):
        bare = bare.removesuffix(".").rstrip()
    return re.sub(r"^\[([^\[\]]*)\]?$|^([^\[\]]*)\]$", r"\1\2", bare) or None


def trimmed_name(text: str, keep_stop: bool = False) -> str | None:
    """A publisher, journal, series or edition. There a short last word after an abbreviation is one too."""
    return trimmed(text, keep_stop or bool(_AMONG_ABBREVIATIONS.search(text.rstrip(" -"))))


def omits_punctuation(marc: pymarc.Record) -> bool:
    """Whether the leader says that the cataloguer added no punctuation, as is the rule in German-speaking countries."""
    return str(marc.leader)[18:19] in ("c", "n")


def first(marc: pymarc.Record, tags: str, code: str, trim: Callable[[str, bool], str | None] = trimmed) -> str | None:
    return next(filter(None, (trim(text, omits_punctuation(marc)) for text in all_values(marc, tags, code))), None)
