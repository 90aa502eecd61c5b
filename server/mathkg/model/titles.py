"""Titles of works: the few words by which those of two papers may differ, and how two compare. Takes folded titles."""

import re
from difflib import SequenceMatcher
from enum import IntEnum

from rapidfuzz.distance import OSA

from mathkg.model.stop_words import stop_words

_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii", "xiii", "xiv", "xv")
_NUMBER = "|".join((*_ROMAN, "[1-9]"))
_PART = re.compile(rf"\b(?:part|partie|teil|vol|volume) ({_NUMBER})\b| ({_NUMBER})$| (ii|iii|iv|vi|vii|viii) ")
_CORRECTION = re.compile(
    r"\b(?:errat(?:um|a)|corrigend(?:um|a)|addend(?:um|a)|berichtigung)\b|^corrections? (?:to|of|a)\b"
)
_HEADING = re.compile(
    r"(?:guest |editor s |editors |editorial |book |open |new |front |back |table of |author |subject )*"
    r"(?:preface|foreword|introduction|editorial|board|note|notes|matter|cover|contents|index|reviews?|problems?"
    r"|solutions?|problems and solutions|letters?(?: to the editors?)?|news|announcements?|obituary|in memoriam"
    r"|errat(?:um|a)|corrigend(?:um|a)|corrections?|discussion|comments?|reply|rejoinder|abstracts?|appendix"
    r"|bibliography|references|conclusions?|preliminaries|acknowledge?ments?|untitled|vorwort|einleitung|inhalt"
    r"|buchbesprechungen|avant propos|sommaire|prefazione|prefacio|prologo|предисловие|введение)"
)
_ARTICLES = frozenset(("a", "an", "the", "on"))
_STOP_WORDS = stop_words("en", "de", "es", "fr", "it", "ru")


class TitleAgreement(IntEnum):
    """How far two titles agree, from least to most."""

    NONE = 0
    REWORDED = 1
    """One begins the other, or a word in four is another. Two papers by one author often differ by no more."""
    MISTYPED = 2
    SAME = 3


def compare_titles(one: str, other: str) -> TitleAgreement:
    """Parts I and II do not agree at all, nor do a paper and its erratum."""
    if one.replace(" ", "") == other.replace(" ", ""):
        return TitleAgreement.SAME
    if is_correction(one) != is_correction(other) or (part_number(one) or 1) != (part_number(other) or 1):
        return TitleAgreement.NONE
    ours, theirs = one.split(), other.split()
    edits = SequenceMatcher(None, ours, theirs, autojunk=False).get_opcodes()
    changes = [(ours[a:b], theirs[c:d]) for kind, a, b, c, d in edits if kind != "equal"]
    if not (reworded := [change for change in changes if not _is_slip(*change)]):
        return TitleAgreement.MISTYPED
    begins = f"{one} ".startswith(f"{other} ") or f"{other} ".startswith(f"{one} ")
    changed = sum(max(map(len, change)) for change in reworded)
    return TitleAgreement.REWORDED if begins or 4 * changed <= max(len(ours), len(theirs)) else TitleAgreement.NONE


def is_heading(title: str) -> bool:
    """Whether it is one of those that every issue or book has, such as "Preface"."""
    return bool(_HEADING.fullmatch(title))


def is_short(title: str) -> bool:
    """Whether it says so little that many works have it, such as "Linear algebra"."""
    return sum(word not in _STOP_WORDS for word in title.split()) < 3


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


def is_typo(one: str, other: str) -> bool:
    """Whether two words differ by one slip of the keys. Numbers, symbols and "acyclic" for "cyclic" are no slips."""
    short, long = sorted((one, other), key=len)
    is_spelt = long.isalpha() and short.isalpha() and long < "\u2e80" and not (numeral(short) and numeral(long))
    is_long_enough = len(long) > 3 or (len(short) > 1 and not _STOP_WORDS.isdisjoint((one, other)))
    return is_spelt and is_long_enough and long != f"a{short}" and OSA.distance(one, other) <= 1


def _is_slip(ours: list[str], theirs: list[str]) -> bool:
    """A mistyped word, a misplaced space or a dropped article."""
    if "".join(ours) == "".join(theirs) or _ARTICLES.issuperset(ours + theirs):
        return True
    return len(ours) == len(theirs) and all(map(is_typo, ours, theirs))
