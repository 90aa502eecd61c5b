"""The random draws that give the corpus its skew."""

from random import Random


def chance(*key: object) -> Random:
    """A generator that depends on ``key`` alone, so that anything can be made without what comes before it."""
    return Random(repr(key))


def zipf(random: Random, size: int, head: float = 1.0) -> int:
    """A rank below ``size``, with probability near ``1 / (rank + head)``. A larger ``head`` flattens the top."""
    return int(head * (1 + size / head) ** random.random() - head)


def length(random: Random, median: int, most: int) -> int:
    """A log-normal length, as those of texts and lists are."""
    return max(1, min(most, round(median * random.lognormvariate(0, 0.6))))
