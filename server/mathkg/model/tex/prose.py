"""TeX outside formulas. Unlike TeX itself, this takes ``%``, ``&``, ``#`` and ``_`` for what they look like."""

import re
import unicodedata
from functools import lru_cache

_ACCENTS = {
    "`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", "u": "\u0306", ".": "\u0307",
    '"': "\u0308", "r": "\u030a", "H": "\u030b", "v": "\u030c", "d": "\u0323", "c": "\u0327", "k": "\u0328",
    "b": "\u0331", "t": "\u0361", "polhk": "\u0328",
}  # fmt: skip
_SYMBOLS = {
    "textbraceleft": "{", "textbraceright": "}", "textasciicircum": "^",
    "cprime": "\u02b9", "cdprime": "\u02ba", "Dbar": "Đ", "dbar": "đ", "TeX": "TeX", "LaTeX": "LaTeX", "par": " ",
    "\\": " ", ",": " ", ";": " ", ":": " ", "-": "", "/": "", "!": "", "@": "", "(": "", ")": "", "[": "", "]": "",
}  # fmt: skip
_LIGATURES = {"---": "\u2014", "--": "\u2013", "``": "\u201c", "''": "\u201d", "~": " ", "{": "", "}": ""}
_STYLE = re.compile(
    r"(text|math)?(rm|it|bf|sl|sc|sf|tt|up|md|normal|cal|bb|frak|scr)(shape|series|family|font)?|text(su(per|b)script)?"
    r"|em|emph|[hm]box|url|roman|bold|Bbb|germ|underline|operatorname|ensuremath|relax|protect|noindent|small|left|right"
)
_TOKEN = re.compile(
    r"""(?P<url>https?://[^\s{}\\]+)
    | \\(?P<accent>[`'^~=."]|(?:[urHvdckbt]|polhk)(?![a-zA-Z]))
      [\s{]{0,4}(?:\\(?P<dotless>[ij])(?![a-zA-Z])\ ?|(?P<letter>[^\W\d_]))
    | \\(?:begin|end|noopsort|[hv]space|label)\*?\{[^{}]*\}
    | \\(?P<word>[a-zA-Z]+)(?P<gap>\ *) | \\(?P<sign>.)
    | ---? | `` | '' | (?<=[\w.,])~ | [{}] | \$\$ | </?[BI]>""",
    re.X | re.S,
)


def prose_to_unicode(text: str) -> str:
    return unicodedata.normalize("NFC", _TOKEN.sub(_replacement, text))


def _replacement(token: re.Match[str]) -> str:
    if token["accent"]:
        return (token["dotless"] or token["letter"]) + _ACCENTS[token["accent"]]
    if token["word"]:
        # The space after a letter such as \ss only ends its name.
        symbol = macro_text(token["word"])
        return symbol + ("" if not symbol or (len(symbol) == 1 and symbol.isalpha()) else token["gap"])
    if token["sign"]:
        return _SYMBOLS.get(token["sign"], token["sign"])
    return token["url"] or _LIGATURES.get(token[0], "")


@lru_cache(maxsize=4096)
def macro_text(name: str) -> str:
    """What a macro stands for: nothing if it sets a style, and its own name if it is unknown."""
    if name in _SYMBOLS or _STYLE.fullmatch(name):
        return _SYMBOLS.get(name, "")
    from pylatexenc.latex2text import get_default_latex_context_db  # slow to import

    symbol = getattr(get_default_latex_context_db().get_macro_spec(name), "simplify_repl", None)
    return symbol if isinstance(symbol, str) and symbol and "%" not in symbol and name != "today" else name
