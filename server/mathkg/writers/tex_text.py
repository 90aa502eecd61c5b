"""Text as the TeX of a BibTeX value: one line, with balanced braces, in which only formulas are markup."""

import re
from functools import cache
from itertools import accumulate
from urllib.parse import quote

from mathkg.model.tex import Formula, split_formulas, to_unicode

_ESCAPES = {
    **{sign: "\\" + sign for sign in "%&#_$"},
    "{": r"{\textbraceleft}", "}": r"{\textbraceright}", "\\": r"{\textbackslash}", "~": r"{\textasciitilde}",
    "^": r"{\textasciicircum}", "@": "{@}", "\u2013": "--", "\u2014": "---", r"\$": r"\$",
}  # fmt: skip
_CHARACTER = re.compile(r"\\\$|[^a-zA-Z0-9 ]")
_LIGATURE = re.compile(r"(?<=[-\u2013\u2014])(?=[-\u2013\u2014])|(?<=')(?=')|(?<=`)(?=`)")
_MARKUP = re.compile(r"""\\(?:text(?:it|bf|rm|sc|tt)|emph)\{|\{\\(?:it|bf|rm|em) |\\[&%]|\\['"`^~]\{?[a-zA-Z]""")
_NOT_MATHEMATICS = re.compile(
    r"(?<!\\)(?:\\\\)*(?:[%#]|\\$)|\^\^|@\w*\s*[{(]"
    r"|\\(?:input|include|write|read|open(?:in|out)|csname|catcode|[egx]?def|let|directlua)(?![a-zA-Z])"
)
_WORD = re.compile(r"([^\W_]+)")


def tex_text(text: str, *, keep_case: bool = False) -> str:
    """``keep_case`` puts capitalised words in braces, so that no style lowers them."""
    spans = split_formulas(" ".join(text.split()))
    return "".join(
        _formula(span) if isinstance(span, Formula) else _prose(span, keep_case, is_first=not index)
        for index, span in enumerate(spans)
    )


def verbatim(text: str) -> str:
    """For links and identifiers, which styles do not hand to TeX."""
    return re.sub(r"[{}\\\s]|@(?=\w*\()", lambda found: quote(found[0]), text)


def _formula(formula: Formula) -> str:
    tex = formula.tex
    if not _is_balanced(tex):  # BibTeX counts escaped braces too.
        tex = re.sub(r"\\.", lambda sign: {r"\{": r"\lbrace ", r"\}": r"\rbrace "}.get(sign[0], sign[0]), tex)
    if not _is_balanced(tex) or not _is_balanced(re.sub(r"\\.", "", tex)) or _NOT_MATHEMATICS.search(tex):
        return _escaped(formula.tex)
    return rf"{{{{\[{tex}\]}}}}" if formula.display else rf"{{{{\({tex}\)}}}}"


def _is_balanced(tex: str) -> bool:
    depths = [0, *accumulate((sign == "{") - (sign == "}") for sign in tex)]
    return min(depths) == depths[-1] == 0


def _prose(text: str, keep_case: bool, *, is_first: bool) -> str:
    text = to_unicode(text) if _MARKUP.search(text) else text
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
    """Latin letters become TeX. Other scripts stay as they are."""
    from pylatexenc.latexencode import get_builtin_uni2latex_dict  # slow to import

    letters = {chr(code): f"{{{tex}}}" for code, tex in get_builtin_uni2latex_dict().items() if 0xC0 <= code < 0x180}
    return {letter: tex for letter, tex in letters.items() if letter.isalpha() and to_unicode(tex) == letter} | _ESCAPES
