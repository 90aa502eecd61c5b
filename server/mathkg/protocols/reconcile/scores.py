"""How well a text fits a name, from 0 to 1."""

from difflib import SequenceMatcher

from mathkg.model.folding import words
from mathkg.model.name_comparison import Agreement, compare_names
from mathkg.model.people import Contributor
from mathkg.model.stop_words import stop_words

SAME, SHORTENED, UNRELATED = 1.0, 0.9, 0.7
"""The same words; abbreviations or initials of them; the most that any other text gets."""
_OF_AGREEMENT = {Agreement.SAME: SAME, Agreement.INITIALS: SHORTENED}
_STOP_WORDS = {word for word in stop_words("en", "de", "fr", "it") if len(word) > 1}
"""A single letter may name a series."""


def name_score(kind: str, text: str, name: str) -> float:
    ours, theirs = significant(kind, text), significant(kind, name)
    if ours and ours == theirs:
        return SAME
    if kind == "person" and (score := _OF_AGREEMENT.get(compare_names(Contributor(text), Contributor(name)))):
        return score
    if kind == "serial" and len(ours) > 1 and _abbreviates(words(text), words(name)):
        return SHORTENED
    return UNRELATED * SequenceMatcher(None, " ".join(sorted(ours)), " ".join(sorted(theirs))).ratio()


def significant(kind: str, text: str) -> list[str]:
    return [word for word in words(text) if kind != "serial" or word not in _STOP_WORDS]


def _abbreviates(short: list[str], full: list[str]) -> bool:
    """Either may have stop words that the other lacks. In "Not. Am. Math. Soc.", "Not." is none."""
    left = [word for word in full if word not in _STOP_WORDS]
    for word in short:
        if left and left[0].startswith(word) and not (word in _STOP_WORDS and word in full):
            left.pop(0)
        elif word not in _STOP_WORDS:
            return False
    return not left
