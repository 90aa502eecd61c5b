"""A keyword-in-context index: every label once under each of its significant words."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from mathkg.model.folding import fold
from mathkg.model.msc.classes import MscClass, code_order
from mathkg.model.stop_words import stop_words
from mathkg.model.tex import to_unicode
from mathkg.writers.msc.edition import Edition

_WORD = re.compile(r"[^\W\d_][^\W_]+")
_KEYWORD_COLUMN = 60


class _Line(NamedTuple):
    keyword: str
    order: tuple[str, str]
    text: str


def write(edition: Edition) -> bytes:
    language = (edition.language or "en").partition("-")[0]
    passed_over = stop_words(language)
    lines = sorted(line for each in edition.classes for line in _lines(each) if line.keyword not in passed_over)
    parts = [f"MSC{edition.version}: keywords in context\n{edition.credit}\n"]
    for _, group in groupby(lines, key=lambda line: line.keyword[0]):
        parts.append("".join(line.text for line in group))
    return "\n".join(parts).encode()


def _lines(msc_class: MscClass) -> Iterator[_Line]:
    label = " ".join(to_unicode(msc_class.wording).split())
    for word in _WORD.finditer(label):
        before, after = label[: word.start()], label[word.start() :]
        if keyword := fold(word[0]):
            yield _Line(keyword, (fold(after), code_order(msc_class.code)), _layout(msc_class.code, before, after))


def _layout(code: str, before: str, after: str) -> str:
    """A beginning that does not fit left of the keyword goes to the end of the line, so no word is lost."""
    if _width(before) > _KEYWORD_COLUMN:
        before, after = "", f"{after} / {before.rstrip()}"
    return f"{code} {' ' * (_KEYWORD_COLUMN - _width(before))}{before} {after}\n"


def _width(text: str) -> int:
    return sum(1 + (unicodedata.east_asian_width(c) in "WF") for c in text if not unicodedata.combining(c))
