"""The few words by which the titles of two different papers may differ. Takes folded titles."""

import re

_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii", "xiii", "xiv", "xv")
_NUMBER = "|".join((*_ROMAN, "[1-9]"))
_PART = re.compile(rf"\b(?:part|partie|teil|vol|volume) ({_NUMBER})\b| ({_NUMBER})$| (ii|iii|iv|vi|vii|viii) ")
_CORRECTION = re.compile(
    r"\b(?:errat(?:um|a)|corrigend(?:um|a)|addend(?:um|a)|berichtigung)\b|^corrections? (?:to|of|a)\b"
)


def part_number(title: str) -> int | None:
    if not (found := _PART.search(title)):
        return None
    number = found[1] or found[2] or found[3]
    return int(number) if number.isdigit() else _ROMAN.index(number) + 1


def is_correction(title: str) -> bool:
    return bool(_CORRECTION.search(title))


def numeral(word: str) -> int | None:
    """The value of a word that could number a part."""
    return _ROMAN.index(word) + 1 if word in _ROMAN else int(word) if re.fullmatch("[1-9]", word) else None
