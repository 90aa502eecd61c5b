"""Whether two records name the same journal, series or book. Each test gives None where they do not say."""

from itertools import product

from mathkg.model.folding import fold, words
from mathkg.model.stop_words import stop_words
from mathkg.model.titles import TitleAgreement, compare_titles, is_typo
from mathkg.model.venues import Book, Series, isbns_of, issns_of

SERIAL_STOP_WORDS = frozenset(word for word in stop_words("en", "de", "fr", "it") if len(word) > 1)
"""A single letter may name a series."""
_OF_ANY_PUBLISHER = frozenset(words("press verlag publishing publishers publications books university company inc ltd"))


def same_serial(one: Series, other: Series) -> bool | None:
    """By zbMATH's id, an ISSN, or a title in full or abbreviated. Different ISSNs may be print and electronic."""
    if one.zbmath_id and other.zbmath_id:
        return one.zbmath_id == other.zbmath_id
    ours, theirs = issns_of(one), issns_of(other)
    if ours & theirs or set(one.identifiers) & set(other.identifiers):
        return True
    if pairs := list(product(_titles(one), _titles(other))):
        return any(_is_same_name(a, b) or _is_same_name(b, a) for a, b in pairs)
    return False if ours and theirs else None


def same_book(one: Book, other: Book) -> bool | None:
    """By an ISBN, zbMATH's id, another identifier or the title."""
    if one.zbmath_id and other.zbmath_id:
        return one.zbmath_id == other.zbmath_id
    ours, theirs = isbns_of(one), isbns_of(other)
    if ours & theirs or set(one.identifiers) & set(other.identifiers):
        return True
    if one.title and other.title:
        return compare_titles(fold(one.title), fold(other.title)) is not TitleAgreement.NONE
    return False if ours and theirs else None


def same_publisher(one: str | None, other: str | None) -> bool | None:
    """Loosely, since a publisher's name comes with and without its place and legal form."""
    ours, theirs = (set(words(name or "")) - _OF_ANY_PUBLISHER - SERIAL_STOP_WORDS for name in (one, other))
    return any(a == b or is_typo(a, b) for a, b in product(ours, theirs)) if ours and theirs else None


def abbreviates(short: list[str], full: list[str]) -> bool:
    """Whether the words of a serial's title are those of another, some cut short."""
    return _left_over(short, full) == []


def _is_same_name(short: list[str], full: list[str]) -> bool:
    """The fuller one may go on, as in "Annals of Mathematics. Second Series". An acronym counts too."""
    if short == ["".join(word[0] for word in full if word not in SERIAL_STOP_WORDS)] and len(short[0]) > 2:
        return True
    left = _left_over(short, full)
    return left == [] or (left is not None and len(short) > 1 and not any(map(_marks_translation, left)))


def _marks_translation(word: str) -> bool:
    return word.startswith(("transl", "engl"))


def _left_over(short: list[str], full: list[str]) -> list[str] | None:
    """The words of ``full`` after those that ``short`` stands for. In "Not. Am. Math. Soc.", "Not." is no stop word."""
    left = [word for word in full if word not in SERIAL_STOP_WORDS]
    for word in short:
        fits = left and (left[0].startswith(word) or word.startswith(left[0]) or is_typo(word, left[0]))
        if fits and not (word in SERIAL_STOP_WORDS and (word in full or len(left[0]) < len(word))):
            left.pop(0)
        elif word not in SERIAL_STOP_WORDS:
            return None
    return left


def _titles(series: Series) -> list[list[str]]:
    """Without numbers, as in "Ann. Math. (2)"."""
    names = (series.title, series.short_title, series.acronym, *(each.text for each in series.other_titles))
    return [found for name in names if (found := [word for word in words(name or "") if not word.isdigit()])]
