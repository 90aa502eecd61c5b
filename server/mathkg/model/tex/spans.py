"""Where the formulas in a text are."""

import re
from typing import NamedTuple

_MARK = re.compile(r"\\.|\$\$?|[{}]", re.S)
_DOUBLE_DOLLARS = re.compile(r"(?<!\\)\$\$\s*([^$]*[^$\s])\s*\$\$")
_CLOSERS = {"$": "$", "$$": "$$", r"\(": r"\)", r"\[": r"\]"}


class Formula(NamedTuple):
    tex: str
    """Without the delimiters."""
    display: bool = False


def split_formulas(text: str) -> list[str | Formula]:
    """Prose, still in TeX, and formulas, in their order. A delimiter that is never closed is prose."""
    spans: list[str | Formula] = []
    done = position = 0
    unclosed = set[str]()
    while mark := _MARK.search(text, position):
        position, opener = mark.end(), mark[0]
        if opener not in _CLOSERS or opener in unclosed:
            continue
        if (end := _end(text, position, _CLOSERS[opener])) is None:
            unclosed.add(opener)
        elif opener != "$" or not _are_prices(text, position, end):
            spans += [text[done : mark.start()], Formula(text[position:end].strip(), opener in ("$$", r"\["))]
            done = position = end + len(_CLOSERS[opener])
    return [span for span in (*spans, text[done:]) if span]


def with_inline_formulas(title: str) -> str:
    """A title with ``$...$`` for ``$$...$$``, which publishers write although nothing in a title is displayed."""
    return _DOUBLE_DOLLARS.sub(r"$\1$", title) if any(map(_is_displayed, split_formulas(title))) else title


def _is_displayed(span: str | Formula) -> bool:
    return isinstance(span, Formula) and span.display


def _end(text: str, start: int, closer: str) -> int | None:
    """A closer inside braces, as in ``$\\text{if $x$}$``, counts only when there is no other."""
    depth, first = 0, None
    for mark in _MARK.finditer(text, start):
        depth += (mark[0] == "{") - (mark[0] == "}")
        if mark[0].startswith(closer):
            if depth <= 0:
                return mark.start()
            if first is None:
                first = mark.start()
            if "\\text" not in text[start:first] and "box" not in text[start:first]:
                break
    return first


def _are_prices(text: str, start: int, end: int) -> bool:
    """As in ``from $5 to $10``."""
    return text[start].isdigit() and text[end - 1] in " -" and text[end + 1 : end + 2].isdigit()
