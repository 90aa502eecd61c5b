"""Other forms of a title, an abstract or a name, and the formulas in them."""

from dataclasses import dataclass
from enum import StrEnum


class Form(StrEnum):
    ORIGINAL = "original"
    TRANSLATED = "translated"
    ALTERNATIVE = "alternative"
    """Made to be processed or shown in a special way, most often a transliteration."""


@dataclass(frozen=True)
class Variant:
    """A title, abstract or name in another language or script."""

    text: str
    form: Form = Form.ORIGINAL
    language: str | None = None
    """A BCP 47 tag."""
    transliteration: str | None = None
    """The name of the system."""


@dataclass(frozen=True)
class Formula:
    """MathML that a source gave for a formula. The record's texts hold each formula once, as ``text``."""

    text: str
    """TeX with its delimiters. Where the source had only MathML, it is made from that."""
    mathml: str
