"""How well a text fits a name, from 0 to 1."""

from difflib import SequenceMatcher

from mathkg.identity.venues import SERIAL_STOP_WORDS, abbreviates
from mathkg.model.folding import words
from mathkg.model.name_comparison import Agreement, compare_names
from mathkg.model.people import Contributor

SAME, SHORTENED, UNRELATED = 1.0, 0.9, 0.7
"""The same words; abbreviations or initials of them; the most that any other text gets."""
_OF_AGREEMENT = {Agreement.SAME: SAME, Agreement.INITIALS: SHORTENED}


def name_score(kind: str, text: str, name: str) -> float:
    ours, theirs = significant(kind, text), significant(kind, name)
    if ours and ours == theirs:
        return SAME
    if kind == "person" and (score := _OF_AGREEMENT.get(compare_names(Contributor(text), Contributor(name)))):
        return score
    if kind == "serial" and len(ours) > 1 and abbreviates(words(text), words(name)):
        return SHORTENED
    return UNRELATED * SequenceMatcher(None, " ".join(sorted(ours)), " ".join(sorted(theirs))).ratio()


def significant(kind: str, text: str) -> list[str]:
    return [word for word in words(text) if kind != "serial" or word not in SERIAL_STOP_WORDS]
