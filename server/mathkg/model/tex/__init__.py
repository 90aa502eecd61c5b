"""Text with TeX in it, as Unicode and as MathML. Nothing here raises on bad TeX."""

import re
import unicodedata
from html import escape

from mathkg.model.tex.formula import formula_to_unicode
from mathkg.model.tex.mathml import to_mathml
from mathkg.model.tex.prose import prose_to_unicode
from mathkg.model.tex.spans import Formula, split_formulas

__all__ = ["Formula", "has_formula", "split_formulas", "to_markup", "to_mathml", "to_unicode"]

_MAY_BE_TEX = re.compile(r"[\\${}~]|--|``|</[BI]>")


def to_unicode(text: str) -> str:
    """Readable plain text. White space at either end stays, so the pieces of a text can be converted one by one."""
    if not _MAY_BE_TEX.search(text):
        return text
    return unicodedata.normalize("NFC", "".join(map(_readable, split_formulas(text))))


def to_markup(text: str) -> str:
    """Escaped prose with a ``math`` element for each formula: safe as the content of an HTML or XML element."""
    return "".join(
        (isinstance(span, Formula) and to_mathml(span.tex, display=span.display)) or escape(_readable(span), False)
        for span in split_formulas(text)
    )


def has_formula(text: str) -> bool:
    return any(isinstance(span, Formula) for span in split_formulas(text))


def _readable(span: str | Formula) -> str:
    return formula_to_unicode(span.tex) if isinstance(span, Formula) else prose_to_unicode(span)
