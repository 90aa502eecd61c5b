"""Who wrote what, where and when, and which works a work cites."""

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import islice
from math import log
from random import Random

from benchmarks.synthetic.chance import chance, length, zipf
from benchmarks.synthetic.classification import Classification
from benchmarks.synthetic.language import family_name, given_name, phrase, word

# Works whose numbers are equal modulo this share a topic, so a work can cite its own field without any index.
_LANES = 1999
_JOURNALS = 3000
_AUTHORS_PER_TOPIC = 1500
_LAST_YEAR = 2025
_COMMON_NAMES = ("Wang", "Li", "Zhang", "Chen", "Liu", "Kim", "Lee", "Yang", "Singh", "Nguyen", "Smith", "Sato")
_WITH_COMMON_NAME = 0.1


@dataclass(frozen=True)
class Author:
    family: str
    given: str
    code: str


@dataclass(frozen=True)
class Work:
    """What a reference can say of a document. Works with negative numbers are cited but in no corpus."""

    number: int
    topic: int
    year: int
    title: str
    authors: tuple[Author, ...]
    codes: tuple[str, ...]
    journal: int | None
    """None for a book."""
    pages: str
    doi: str | None


class Literature:
    def __init__(self, seed: int) -> None:
        self.seed = seed
        self.classification = Classification(seed)
        random = chance(seed, "topics")
        topics = random.sample(range(len(self.classification.sections)), len(self.classification.sections))
        self._topics = [topics[zipf(random, len(topics), 10)] for _ in range(_LANES)]
        self.work = lru_cache(maxsize=50_000)(self._work)

    def cited_by(self, work: Work) -> list[Work]:
        """Works that are not younger than ``work``, each once."""
        random = chance(self.seed, "references", work.number)
        wanted = length(random, 19, 400)
        candidates = dict.fromkeys(_candidate(random, work.number) for _ in range(wanted * 5))
        older = (number for number in candidates if number != work.number and _year(number) <= work.year)
        return [self.work(number) for number in islice(older, wanted)]

    def _work(self, number: int) -> Work:
        random = chance(self.seed, "work", number)
        topic = self._topics[number % _LANES]
        page = random.randint(1, 1500)
        return Work(
            number=number,
            topic=topic,
            year=_year(number),
            title=phrase(random, topic, 1 + length(random, 7, 25)),
            authors=tuple(dict.fromkeys(_author(random, topic) for _ in range(length(random, 2, 12)))),
            codes=tuple(dict.fromkeys(self._codes(random, topic))),
            journal=_journal(random, topic) if random.random() < 0.94 else None,
            pages=f"{page}-{page + length(random, 15, 200)}",
            doi=f"10.5555/{word(topic)}.{self.seed}.{number}" if random.random() < 0.7 else None,
        )

    def _codes(self, random: Random, topic: int) -> Iterator[str]:
        yield self.classification.code(random, topic)
        for _ in range(length(random, 3, 9) - 1):
            near = topic + zipf(random, 6, 0.5)
            yield self.classification.code(random, near if random.random() < 0.8 else random.choice(self._topics))


def _year(number: int) -> int:
    """Output doubles every 14 years, in any stretch of numbers: multiples of the golden ratio spread evenly."""
    quantile = (number + 1) * 0.6180339887498949 % 1
    return _LAST_YEAR - int(-20 * log(1 - 0.998 * quantile))


def _candidate(random: Random, citing: int) -> int:
    """Mostly an earlier number, with the chances that preferential attachment gives: early works stay ahead."""
    kind = random.random()
    if kind < 0.25:
        return citing % _LANES - _LANES * (1 + zipf(random, 5000))
    if kind < 0.5:
        return citing % _LANES + _LANES * int((citing // _LANES + 3) * random.random() ** 2)
    return int((citing + 50) * random.random() ** 2)


def _journal(random: Random, topic: int) -> int:
    general = random.random() < 0.5
    return 1 + (zipf(random, _JOURNALS, 5) if general else (topic * 5 + zipf(random, 40)) % _JOURNALS)


def _author(random: Random, topic: int) -> Author:
    field = topic + zipf(random, 3, 0.3)
    return _person(field * _AUTHORS_PER_TOPIC + zipf(random, _AUTHORS_PER_TOPIC, 8))


@lru_cache(maxsize=100_000)
def _person(number: int) -> Author:
    """Names are skewed too, so some people share one and differ only in their code."""
    random = chance("person", number)
    family, given = family_name(zipf(random, 200_000, 20)), given_name(zipf(random, 3000, 10))
    if random.random() < _WITH_COMMON_NAME:
        family, given = _COMMON_NAMES[zipf(random, len(_COMMON_NAMES), 2)], given_name(zipf(random, 300, 10))
    plain = re.sub(r"[^a-z.]", "", unicodedata.normalize("NFKD", f"{family}.{given}".lower()))
    return Author(family, given, f"{plain}.{number}")
