"""Text as the TeX of a BibTeX value: one line, with balanced braces, in which only formulas are markup."""

import re
import unicodedata
from functools import cache
from urllib.parse import quote

from mathkg.model.tex import Formula, read_stored
from mathkg.writers.tex_characters import latin_spellings
from mathkg.writers.tex_formulas import live_formula

_ESCAPES = {
    **{sign: "\\" + sign for sign in "%&#_$"},
    "{": r"{\textbraceleft}", "}": r"{\textbraceright}", "\\": r"{\textbackslash}", "~": r"{\textasciitilde}",
    "^": r"{\textasciicircum}", "@": "{@}", "\u2013": "--", "\u2014": "---",
    "<": r"{\textless}", ">": r"{\textgreater}", "|": r"{\textbar}",
}  # fmt: skip
_CHARACTER = re.compile(r"[^a-zA-Z0-9 ]")
_LIGATURE = re.compile(r"(?<=[-\u2013\u2014])(?=[-\u2013\u2014])|(?<=')(?=')|(?<=`)(?=`)")
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f]")
_WORD = re.compile(r"([^\W_]+)")


def tex_text(text: str, *, keep_case: bool = False) -> str:
    """``keep_case`` puts capitalised words in braces, so that no style lowers them."""
    spans = read_stored(" ".join(_CONTROL.sub(" ", text).split()))
    return "".join(
        _formula(span) if isinstance(span, Formula) else _prose(span, keep_case, is_first=not index)
        for index, span in enumerate(spans)
    )


def verbatim(text: str) -> str:
    """For links and identifiers, which styles do not hand to TeX."""
    return re.sub(r"[{}\\\s]|@(?=\w*\()", lambda found: quote(found[0]), text)


def _formula(formula: Formula) -> str:
    if (tex := live_formula(formula.tex)) is None:
        return _escaped(formula.tex)
    return rf"{{{{\[{tex}\]}}}}" if formula.display else rf"{{{{\({tex}\)}}}}"


def _prose(text: str, keep_case: bool, *, is_first: bool) -> str:
    text = unicodedata.normalize("NFC", text)
    if not keep_case:
        return _escaped(text)
    pieces = []
    for index, piece in enumerate(_WORD.split(text)):
        at_risk = piece[1:] if is_first and index == 1 else piece
        pieces.append(f"{{{_escaped(piece)}}}" if at_risk != at_risk.lower() else _escaped(piece))
    return "".join(pieces)


def _escaped(text: str) -> str:
    pieces = _LIGATURE.split(text)
    return "{}".join(_CHARACTER.sub(lambda found: _spellings().get(found[0], found[0]), piece) for piece in pieces)


@cache
def _spellings() -> dict[str, str]:
    return latin_spellings() | _ESCAPES
