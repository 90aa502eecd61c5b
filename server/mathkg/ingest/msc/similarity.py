"""How alike two classes with one code are, judged by their words."""

import html
import re
from collections.abc import Mapping
from itertools import product

from mathkg.model.folding import words
from mathkg.model.msc.classes import MscClass, ancestors
from mathkg.model.msc.wording import parse_wording
from mathkg.model.stop_words import stop_words

Scheme = Mapping[str, MscClass]

_STEM_LENGTH = 6
_SLIGHT = 0.1
_FILLERS = stop_words("en") | {"e", "g"}
_VAGUE = frozenset(("genera", "theory", "aspect", "topic", "proble", "pertai", "relate", "other"))
_CATCH_ALL = re.compile(r"none of the above|miscellaneous", re.I)


def label_of(msc_class: MscClass) -> str:
    return parse_wording(html.unescape(msc_class.wording), msc_class.code).label


def similarity(code: str, old: Scheme, new: Scheme) -> float:
    """The share of the shorter description's words that the other has too, for the best pair of label and title."""
    above = [each for each in ancestors(code) if each in old and each in new]
    if code.endswith("99") and all(_CATCH_ALL.match(scheme[code].wording) for scheme in (old, new)):
        return similarity(above[0], old, new) if above else 1  # It means whatever else its parent does.
    if old[code].wording == new[code].wording or words(label_of(old[code])) == words(label_of(new[code])):
        return 1
    # Versions differ in how much of the parents' wording they repeat, and it says nothing about the class itself.
    context = _VAGUE.union(*(_stems(label_of(scheme[each])) for scheme in (old, new) for each in above))
    pairs = list(product(_descriptions(old[code]), _descriptions(new[code])))
    is_akin = code[2] == "-" or any((one & other) - _VAGUE for one, other in pairs)  # A facet keeps its role.
    return max(_SLIGHT if is_akin else 0, *(_overlap(one, other, context) for one, other in pairs))


def _descriptions(msc_class: MscClass) -> list[frozenset[str]]:
    return [_stems(text) for text in (label_of(msc_class), msc_class.title) if text]


def _stems(text: str) -> frozenset[str]:
    return frozenset(word.removesuffix("s")[:_STEM_LENGTH] for word in words(text) if word not in _FILLERS)


def _overlap(one: frozenset[str], other: frozenset[str], context: frozenset[str]) -> float:
    if one - context and other - context:
        one, other = one - context, other - context
    elif one - context or other - context:  # A general class is not the same as a special one in its area.
        return len(one & other) / len(one | other)
    return len(one & other) / max(min(len(one), len(other)), 1)
