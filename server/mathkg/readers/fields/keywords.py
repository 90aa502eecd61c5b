"""Keywords that are given as one text."""

import re

_FORMULA = re.compile(r"\\\(.*?\\\)|\\\[.*?\\\]|\$[^$]+\$|\\.")
_BRACKETS = re.compile(r"\([^()]*\)|\[[^\[\]]*\]|\{[^{}]*\}")
_DEEPEST_BRACKETS = 4


def split_keywords(text: str, *separators: str) -> list[str]:
    """By the first of these one-character patterns that occurs outside formulas and closed brackets."""
    masked = _FORMULA.sub(_blank, text)
    for _ in range(_DEEPEST_BRACKETS):
        masked = _BRACKETS.sub(_blank, masked)
    cuts = next(filter(None, ([found.start() for found in re.finditer(each, masked)] for each in separators)), [])
    items = (text[start + 1 : end].strip() for start, end in zip([-1, *cuts], [*cuts, len(text)], strict=True))
    return list(filter(None, items))


def _blank(found: re.Match[str]) -> str:
    return "_" * len(found[0])
