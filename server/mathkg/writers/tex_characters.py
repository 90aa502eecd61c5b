"""Characters beyond ASCII in BibTeX: how they are spelt, and what a ``@preamble`` must define for pdfLaTeX.

Accented Latin letters become TeX. Other scripts stay Unicode, for reference managers and the Unicode engines.
pdfLaTeX stops at a character that no package has set up, so each gets a stand-in, which is used only in that case.
"""

import re
import string
import unicodedata
from functools import cache

from mathkg.model.tex import to_unicode
from mathkg.writers.tex_formulas import symbol_command

_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u", "\u0307": ".",
    "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0323": "d", "\u0327": "c", "\u0328": "k",
    "\u0331": "b",
}  # fmt: skip
_LETTERS = {
    "ß": "ss", "æ": "ae", "Æ": "AE", "œ": "oe", "Œ": "OE", "ø": "o", "Ø": "O", "ł": "l", "Ł": "L", "\u0131": "i",
}  # fmt: skip
_ALWAYS_SET_UP = frozenset("\u2018\u2019“”…§¶†‡°©®£¡¿")
_T1_SYMBOLS = {
    "Ð": "DH", "ð": "dh", "Þ": "TH", "þ": "th", "Đ": "DJ", "đ": "dj", "Ŋ": "NG", "ŋ": "ng", "„": "quotedblbase",
    "\u201a": "quotesinglbase", "«": "guillemetleft", "»": "guillemetright", "\u2039": "guilsinglleft",
    "\u203a": "guilsinglright",
}  # fmt: skip
"""LaTeX knows these and the ogonek, but its default font encoding lacks them."""
_OGONEK = r"\ProvideTextCommandDefault{\k}{\UseTextAccent{T1}{\k}}"
_SCRIPT = r"\ifdefined\mathscr\else\gdef\mathscr{\csname mathcal\endcsname}\fi"
_STAND_IN = (
    r"\providecommand{\unicodestandin}[2]{\ifcsname u8:\detokenize{#1}\endcsname\else"
    r"\expandafter\gdef\csname u8:\detokenize{#1}\endcsname{#2}\fi}"
)
_LATIN = "a b v g d e zh z i j k l m n o p r s t u f kh ts ch sh shch '' y ' e yu ya ye i g dj j lj nj c dz"
_CYRILLIC = dict(zip("абвгдежзийклмнопрстуфхцчшщъыьэюяєіґђјљњћџ", _LATIN.split(), strict=True))


@cache
def latin_spellings() -> dict[str, str]:
    """The TeX for each Latin letter that it can spell with one command."""
    from pylatexenc.latexencode import get_builtin_uni2latex_dict  # slow to import

    composed = {
        unicodedata.normalize("NFC", letter + mark): rf"{{\{accent}{{{letter}}}}}"
        for letter in string.ascii_letters
        for mark, accent in _ACCENTS.items()
    }
    usual = {chr(code): f"{{{tex}}}" for code, tex in get_builtin_uni2latex_dict().items() if 0xC0 <= code < 0x180}
    usual = {
        letter: tex
        for letter, tex in usual.items()
        if (letter in composed or letter in _LETTERS or letter in _T1_SYMBOLS) and to_unicode(tex) == letter
    }
    return {letter: tex for letter, tex in composed.items() if len(letter) == 1} | usual


def definitions(tex: str) -> list[str]:
    """What must be defined, in this order, for pdfLaTeX to print ``tex`` with no packages but amsmath and amssymb."""
    characters = [each for each in dict.fromkeys(re.findall(r"[^\x00-\x7f]", tex)) if each not in _ALWAYS_SET_UP]
    stand_ins = [rf"\unicodestandin{{{each}}}{{{_stand_in(each)}}}" for each in characters if each not in _T1_SYMBOLS]
    commands = set(re.findall(r"\\([a-zA-Z]+)", " ".join([tex, *stand_ins])))
    symbols = [name for character, name in _T1_SYMBOLS.items() if name in commands or character in characters]
    return [
        *([_SCRIPT] if "mathscr" in commands else []),
        *([_OGONEK] if "k" in commands else []),
        *(rf"\ProvideTextCommandDefault{{\{name}}}{{\UseTextSymbol{{T1}}{{\{name}}}}}" for name in symbols),
        *([_STAND_IN, *stand_ins] if stand_ins else []),
    ]


def romanised(text: str) -> str:
    """With Latin letters for Cyrillic ones."""
    return "".join(map(_romanised, text))


def _romanised(character: str) -> str:
    latin = _CYRILLIC.get(character.lower().replace("\u0451", "\u0435").replace("\u0457", "\u0456"), character)
    return latin.capitalize() if character.isupper() else latin


def _stand_in(character: str) -> str:
    """A mathematical sign, a transliteration, the nearest Latin letters, or else the code point."""
    if command := symbol_command(character):
        return rf"\ensuremath{{{command}}}"
    if (latin := _romanised(character)).isascii():
        return latin
    if character == "\u02db":
        return r"\k{}"
    if unicodedata.category(character) in ("Mn", "Cf"):
        return ""
    if (parts := unicodedata.normalize("NFKD", character)) == character:
        return rf"\{_LETTERS[character]}{{}}" if character in _LETTERS else f"[U+{ord(character):04X}]"
    tex = "".join(map(_part, parts))
    if "\u0328" in parts:
        return rf"\k{{{tex}}}"
    position = re.match("<(super|sub)>", unicodedata.decomposition(character))
    return rf"\text{position[1]}script{{{tex}}}" if position else tex


def _part(character: str) -> str:
    if not character.isascii():
        return _stand_in(character)
    return character if character.isalnum() or character in " .,:;!?()+-=/" else f"[U+{ord(character):04X}]"
