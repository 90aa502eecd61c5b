"""Invented words, names and prose, with a vocabulary that depends on the topic."""

from functools import cache
from random import Random

from benchmarks.synthetic.chance import zipf

VOCABULARY = 60_000
_TOPIC_WORDS = 900
_SYLLABLES = [consonant + vowel for consonant in "bcdfghklmnprstvz" for vowel in "aeiou"]
_WORD_ENDINGS = ("n", "l", "tic", "r", "tion", "m", "ble", "nt", "ty")
_NAME_ENDINGS = ("n", "v", "ski", "r", "ng", "ller", "s", "tti", "nd", "moto", "rt", "lák", "rström", "vić", "rős", "ł")
_SMALL_WORDS = ("the", "of", "a", "and", "is", "in", "for", "to", "that", "with", "on", "are", "by", "this", "which")
_FORMULAS = (r"\(L^{%d}\)", r"\(\mathbb{R}^{%d}\)", r"\(n \geq %d\)", r"\(\mathrm{GL}_{%d}(k)\)", r"\(O(n^{1/%d})\)")


def _stem(number: int) -> str:
    """Syllables that no other number has. Neighbouring numbers differ at the start."""
    rest, syllable = divmod(number, len(_SYLLABLES))
    return _SYLLABLES[syllable] + (_stem(rest) if rest else "")


@cache
def word(number: int) -> str:
    return _stem(number + 80) + _WORD_ENDINGS[number % len(_WORD_ENDINGS)]


def family_name(number: int) -> str:
    return (_stem(number + 80) + _NAME_ENDINGS[number // 3 % len(_NAME_ENDINGS)]).capitalize()


def given_name(number: int) -> str:
    return _stem(number + 80).capitalize()


def term(random: Random, topic: int) -> str:
    """A technical word. Neighbouring topics share some of theirs."""
    return word(2000 + (topic * 110 + zipf(random, _TOPIC_WORDS, 3)) % VOCABULARY)


def _token(random: Random, topic: int) -> str:
    kind = random.random()
    if kind < 0.38:
        return _SMALL_WORDS[zipf(random, len(_SMALL_WORDS), 2)]
    if kind < 0.68:
        return word(zipf(random, VOCABULARY, 5))
    return term(random, topic) if kind < 0.98 else random.choice(_FORMULAS) % random.randint(2, 9)


def phrase(random: Random, topic: int, words: int) -> str:
    """Text that ends, as titles do, in a technical word."""
    text = " ".join([*(_token(random, topic) for _ in range(words - 1)), term(random, topic)])
    return text[0].upper() + text[1:]


def prose(random: Random, topic: int, sentences: int) -> str:
    return " ".join(phrase(random, topic, random.randint(9, 28)) + "." for _ in range(sentences))
