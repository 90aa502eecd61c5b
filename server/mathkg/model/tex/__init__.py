"""TeX, and stored text with TeX in it, as Unicode and as MathML. Nothing here raises on bad TeX.

A reader of a TeX format calls ``read_tex`` or ``to_unicode``. Whatever shows or writes a stored text calls
``read_stored``, ``readable`` or ``to_markup``, which leave alone what need not be TeX.
"""

import re
import unicodedata
from html import escape

from mathkg.model.tex.formula import formula_to_unicode
from mathkg.model.tex.mathml import to_mathml
from mathkg.model.tex.prose import Prose, Span, without_conditionals
from mathkg.model.tex.spans import Formula, split_formulas, with_inline_formulas
from mathkg.model.tex.stored import StoredProse

__all__ = [
    "Formula", "has_formula", "read_stored", "read_tex", "readable", "split_formulas", "to_markup", "to_mathml",
    "to_unicode", "unknown_commands", "with_inline_formulas",
]  # fmt: skip

_MAY_BE_TEX = re.compile(r"[\\${}~]|--|``|</[BI]>")


def read_tex(tex: str) -> list[Span]:
    """The prose of a text that is all TeX, as Unicode, and its formulas. An unknown command prints nothing."""
    return Prose(_spans(tex)).read() if _MAY_BE_TEX.search(tex) else [tex]


def read_stored(text: str) -> list[Span]:
    """The prose of a stored text, as a person is to see it, and its formulas."""
    return StoredProse(_spans(text)).read() if _MAY_BE_TEX.search(text) else [text]


def unknown_commands(tex: str) -> list[str]:
    """The names of the commands outside formulas that ``read_tex`` does not understand."""
    prose = Prose(_spans(tex) if "\\" in tex else [])
    prose.read()
    return prose.unknown


def to_unicode(tex: str) -> str:
    """TeX as plain text. White space at either end stays, so the pieces of a text can be converted one by one."""
    return _line(read_tex(tex)) if _MAY_BE_TEX.search(tex) else tex


def readable(text: str) -> str:
    """A stored text as plain text, with its formulas in Unicode."""
    return _line(read_stored(text)) if _MAY_BE_TEX.search(text) else text


def to_markup(text: str) -> str:
    """A stored text, escaped, with a ``math`` element for each formula: safe as the content of HTML or XML."""
    return "".join(
        (isinstance(span, Formula) and to_mathml(span.tex, display=span.display)) or escape(_line([span]), False)
        for span in read_stored(text)
    )


def has_formula(text: str) -> bool:
    return any(isinstance(span, Formula) for span in split_formulas(text))


def _spans(text: str) -> list[Span]:
    return split_formulas(without_conditionals(text))


def _line(spans: list[Span]) -> str:
    parts = (formula_to_unicode(span.tex) if isinstance(span, Formula) else span for span in spans)
    return unicodedata.normalize("NFC", "".join(parts))
