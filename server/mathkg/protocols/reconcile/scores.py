"""How well a text fits a name, from 0 to 1."""

from difflib import SequenceMatcher

from mathkg.model.folding import words

SAME, SHORTENED, UNRELATED = 1.0, 0.9, 0.7
"""The same words; abbreviations or initials of them; the most that any other text gets."""
_FILLERS = frozenset(("of", "the", "and", "for", "in", "on", "fur", "die", "der", "und", "de", "des", "la", "et", "di"))


def name_score(kind: str, text: str, name: str) -> float:
    ours, theirs = significant(kind, text), significant(kind, name)
    if ours and ours == theirs:
        return SAME
    if kind == "person":
        family, _, given = map(words, name.partition(","))
        if given and ours == given + family:
            return SAME
        if _has_initials(ours, family, given):
            return SHORTENED
    if kind == "serial" and len(ours) > 1 and _abbreviates(ours, theirs):
        return SHORTENED
    return UNRELATED * SequenceMatcher(None, " ".join(sorted(ours)), " ".join(sorted(theirs))).ratio()


def significant(kind: str, text: str) -> list[str]:
    return [word for word in words(text) if kind != "serial" or word not in _FILLERS]


def _has_initials(ours: list[str], family: list[str], given: list[str]) -> bool:
    """The family name may stand first or last. Either side may leave out later given names."""
    size = len(family)
    rests = [rest for end, rest in ((ours[:size], ours[size:]), (ours[-size:], ours[:-size])) if end == family]
    return any(rest and given and all(map(_same_given, rest, given)) for rest in rests)


def _same_given(one: str, other: str) -> bool:
    return one in (other, other[0]) or other == one[0]


def _abbreviates(short: list[str], full: list[str]) -> bool:
    return len(short) == len(full) and all(map(str.startswith, full, short))
