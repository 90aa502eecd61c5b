"""What the commands of LaTeX, of common packages and of MathSciNet print in prose."""

import re
from functools import cache, lru_cache

ACCENTS = {
    "`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", "u": "\u0306", ".": "\u0307",
    '"': "\u0308", "h": "\u0309", "r": "\u030a", "H": "\u030b", "v": "\u030c", "d": "\u0323", "c": "\u0327",
    "k": "\u0328", "b": "\u0331", "t": "\u0361", "horn": "\u031b", "textcommabelow": "\u0326", "cb": "\u0326",
    "textogonekcentered": "\u0328", "textsubdot": "\u0323", "textsubbar": "\u0331", "newtie": "\u0311",
    "grave": "\u0300", "acute": "\u0301", "hat": "\u0302", "widehat": "\u0302", "tilde": "\u0303",
    "widetilde": "\u0303", "bar": "\u0304", "overline": "\u0304", "breve": "\u0306", "dot": "\u0307",
    "ddot": "\u0308", "mathring": "\u030a", "check": "\u030c", "vec": "\u20d7",
    # MathSciNet's
    "polhk": "\u0328", "ocirc": "\u030a", "soft": "\u030c", "uarc": "\u032e", "lfhook": "\u0326", "udot": "\u0323",
    "dudot": "\u0324", "utilde": "\u0330", "cfac": "\u0302\u0301", "cfgr": "\u0302\u0300", "cftil": "\u0302\u0303",
    "cfudot": "\u0323\u0302", "B": "\u0304",
}  # fmt: skip
"""The combining marks that each puts on a letter."""

MATHSCINET_LETTERS = {
    "cprime": "\u02b9", "cdprime": "\u02ba", "bud": "\u02ba", "cydot": "\u00b7", "Dbar": "Đ", "dbar": "đ",
    "lasp": "\u02bf", "rasp": "\u02be",
}  # fmt: skip

SIGNS = {
    "\\": " ",
    ",": " ",
    ";": " ",
    ":": " ",
    "-": "",
    "/": "",
    "!": "",
    "@": "",
    "(": "",
    ")": "",
    "[": "",
    "]": "",
}
"""Any other sign after a backslash stands for itself."""

_SYMBOLS = MATHSCINET_LETTERS | {
    "textbraceleft": "{", "textbraceright": "}", "lbrace": "{", "rbrace": "}", "textasciicircum": "^", "slash": "/",
    "textless": "<",
    "hyphen": "-", "nobreakdash": "", "ndash": "\u2013", "mdash": "\u2014", "emdash": "\u2014", "endash": "\u2013",
    "dash": "\u2014", "less": "<", "greater": ">", "mathsemicolon": ";", "textunderscore": "_", "circledR": "®",
    "textgreater": ">", "textbar": "|", "textquotedbl": '"', "textperiodcentered": "\u00b7", "texthyphen": "-",
    "textminus": "\u2212", "textprime": "\u2032", "copyright": "©", "dag": "†", "ddag": "‡", "textellipsis": "…",
    "glqq": "\u201e", "grqq": "\u201c", "glq": "\u201a", "grq": "\u2018", "flqq": "«", "frqq": "»", "og": "«",
    "fg": "»", "guillemetleft": "«", "guillemetright": "»", "lq": "\u2018", "rq": "\u2019", "dq": '"', "S": "§",
    "P": "¶", "SS": "SS", "TH": "Þ", "th": "þ", "DH": "Ð", "dh": "ð", "ohorn": "ơ", "OHORN": "Ơ", "uhorn": "ư",
    "UHORN": "Ư", "pounds": "£", "currency": "¤", "alt": "≲", "agt": "≳", "bysame": "\u2014", "etal": "et al.",
    "LaTeXe": "LaTeX2e", "AmS": "AMS", "MF": "METAFONT", "MP": "METAPOST", "bibrangedash": "\u2013",
    "addcomma": ",", "adddot": ".", "addperiod": ".", "addcolon": ":", "addsemicolon": ";", "adddotspace": ". ",
    "bibinitperiod": ".", "psq": " sq.", "psqq": " sqq.",
}  # fmt: skip
_SPACE = re.compile(
    r"par|newline|linebreak|break|newblock|q?quad|(thin|en|nobreak|add|addnb)?space|enskip|(small|med|big)skip|[hv]fill?"
    r"|bibnamedelim[a-di]|bibinitdelim"
)
_WORD = re.compile(
    r"(La|Bib|BibLa|Xe|XeLa|Lua|LuaLa|pdf|pdfLa|AmS|AMS)?TeX|ConTeXt|METAFONT|METAPOST"
    r"|(arc)?(sin|cos|tan|cot)h?|log|ln|exp|lim(inf|sup)?|max|min|sup|inf|det|dim|deg|gcd|ker|mod"
)
_STYLE = re.compile(
    r"(text|math)?(rm|it|bf|sl|sc|sf|tt|up|md|normal|cal|bb|frak|scr|cyr)(shape|series|family|font)?"
    r"|text(su(per|b)script|latin|greek|cyrillic|russian|german|french|english)?|em|emph|[hmf]box|url|nolinkurl|path"
    r"|roman|bold(symbol|math)?|bm|Bbb|Cal|germ|ssf|u(nder)?line|operatorname|ensuremath|relax|protect|left|right"
    r"|(no)?indent|tiny|small|(script|footnote|normal)size|[lL]arge|LARGE|[hH]uge|(display|text|script)style"
    r"|(no)?limits|[bB]igg?[lr]?|mkbib(emph|italic|bold|acro|superscript)|cyr(char|rm|it|illic(text)?)|rus|lat"
    r"|NoCaseChange|Make(Text)?(Upper|Lower)case|(upper|lower)case|acro|(book|bib)title|singleletter|xspace|unskip"
    r"|leavevmode|(no|allow)break|nolinebreak|ignorespaces|selectfont|sloppy|centering|null|strut|smash|autocap"
    r"|nopunct|isdot|today|(proglang|pkg|code|latin)|(un)?boldmath|else|fi"
)

_TEMPLATES = {
    (1, ""): "noopsort noop NOOP SortNoop sortnoop NoopSort noopSort nosort sortkey bibsort label index footnote "
    "thanks hspace vspace phantom hphantom vphantom color selectlanguage fontencoding fontfamily end hyphenation "
    "includegraphics nocite input",
    (1, " "): "begin",
    (1, "\u201c#1\u201d"): "enquote mkbibquote textquote say",
    (1, "(#1)"): "mkbibparens eqref",
    (1, "[#1]"): "mkbibbrackets cite citep citet textcite parencite autocite ocite cites",
    (1, "#1"): "ref hologo",
    (1, "doi:#1"): "doi",
    (1, "arXiv:#1"): "arxiv arXiv",
    (1, "MR#1"): "MR",
    (1, "Zbl #1"): "Zbl",
    (1, "√#1"): "sqrt",
    (1, " (mod #1)"): "pmod",
    (2, "#1"): "texorpdfstring printfirst",
    (2, "#2"): "href hyperlink textcolor colorbox foreignlanguage textlang raisebox scalebox parbox bibinfo bibfield",
    (2, "\u201c#2\u201d"): "foreignquote",
    (2, "#1/#2"): "frac tfrac dfrac nicefrac sfrac",
    (2, ""): "fontsize rule setlength setcounter",
    (3, "#3"): "discretionary",
}
TEMPLATES = {name: template for template, names in _TEMPLATES.items() for name in names.split()}
"""How many arguments a command takes, and what it prints of them. They keep their order."""


@lru_cache(maxsize=4096)
def command_text(name: str) -> str | None:
    """What a command without arguments prints: nothing if it sets a style. None if it is unknown."""
    if name in _SYMBOLS:
        return _SYMBOLS[name]
    for pattern, text in ((_STYLE, ""), (_SPACE, " "), (_WORD, name)):
        if pattern.fullmatch(name):
            return text
    from latex2mathml.symbols_parser import convert_symbol  # Both are slow to import.
    from pylatexenc.latex2text import get_default_latex_context_db

    symbol = getattr(get_default_latex_context_db().get_macro_spec(name), "simplify_repl", None)
    if isinstance(symbol, str) and symbol and "%" not in symbol:
        return symbol
    if len(name) == 1:
        return None
    code = convert_symbol(f"\\{name}") or (name.startswith("text") and convert_symbol(f"\\{name[4:]}"))
    return _encoded_characters().get(f"\\{name}") or (chr(int(code, 16)) if code else None)


@cache
def _encoded_characters() -> dict[str, str]:
    """pylatexenc can write more characters than it can read."""
    from pylatexenc.latexencode import get_builtin_uni2latex_dict

    return {tex: chr(code) for code, tex in get_builtin_uni2latex_dict().items()}
