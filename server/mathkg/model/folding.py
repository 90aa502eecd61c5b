"""Text reduced to what two spellings of it have in common: no case, accents, TeX or punctuation."""

import re
import unicodedata
from functools import lru_cache

NON_ASCII = re.compile(r"[^\x00-\x7f]+")
_TEX_LETTERS = {"l", "o", "i", "j", "ss", "ae", "oe", "aa"}
_TEX_MARKUP = re.compile(
    r"\\(?:[\"'`^~=.]|[uvHcdbkrt](?![a-zA-Z])\s*|(?:math|text)[a-z]*\s*|(?:emph|em|it|bf|rm|sl|sc|cal|Bbb|bold|frak"
    r"|germ|scr|operatorname|mbox|hbox|left|right|cprime)(?![a-zA-Z])\s*)|[{}]"
)
_TEX_WORD = re.compile(r"\\([a-zA-Z]+)( ?)")
_UNDECOMPOSABLE = str.maketrans({"ł": "l", "ø": "o", "đ": "d", "ð": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th"})
_ACCENTS = re.compile("[\u0300-\u036f\u02b9\u02bc]")
_WORD = re.compile(r"[^\W_]+")


def words(text: str) -> list[str]:
    """``Erd\\H{o}s``, ``Erdős`` and ``ERDOS`` all give ``erdos``."""
    return _WORD.findall(unaccented(text).lower())


def unaccented(text: str) -> str:
    """Without accents and TeX markup, but with its punctuation, and perhaps with its capitals."""
    text = without_markup(text)
    return text if text.isascii() else NON_ASCII.sub(lambda run: _unaccented_run(run[0]), text)


def without_markup(text: str) -> str:
    return _TEX_MARKUP.sub("", _TEX_WORD.sub(_tex_word, text)) if "\\" in text or "{" in text else text


@lru_cache(4096)
def _unaccented_run(run: str) -> str:
    return _ACCENTS.sub("", unicodedata.normalize("NFKD", run)).casefold().translate(_UNDECOMPOSABLE)


def fold(text: str) -> str:
    return " ".join(words(text))


def _tex_word(command: re.Match[str]) -> str:
    if (name := command[1].lower()) in _TEX_LETTERS:
        return "{a}" if name == "aa" else f"{{{name}}}"
    return command[0]
