"""A classification of the size and shape of MSC2020: 63 top classes, some 530 sections, some 6,800 classes."""

from dataclasses import dataclass
from random import Random
from string import ascii_uppercase

from benchmarks.synthetic.chance import chance, zipf
from benchmarks.synthetic.language import phrase

_FACETS = ("00", "01", "02", "03", "04", "06", "08", "11")


@dataclass(frozen=True)
class Section:
    """A class such as ``53Axx``. Its position in the list of sections is the topic of its documents."""

    code: str
    leaves: tuple[str, ...]


class Classification:
    def __init__(self, seed: int) -> None:
        random = chance(seed, "classification")
        tops = [f"{number:02}" for number in sorted(random.sample(range(98), 63))]
        sizes = [2 + number % 14 for number in random.sample(range(63), 63)]
        self.sections = [
            _section(random, top + letter)
            for top, size in zip(tops, sizes, strict=True)
            for letter in ascii_uppercase[:size]
        ]
        self.labels: dict[str, str] = {}
        for topic, section in enumerate(self.sections):
            top = section.code[:2]
            general = [f"{top}-{facet}" for facet in ("XX", *_FACETS)] if section.code[2] == "A" else []
            for code in (*general, section.code, *section.leaves):
                self.labels[code] = phrase(random, topic, random.randint(2, 8)) + self._cross_reference(random)

    def code(self, random: Random, topic: int) -> str:
        leaves = self.sections[topic % len(self.sections)].leaves
        return leaves[zipf(random, len(leaves))]

    def _cross_reference(self, random: Random) -> str:
        target = self.code(random, random.randrange(len(self.sections)))
        return f" [See also {target}]" if random.random() < 0.22 else ""


def _section(random: Random, stem: str) -> Section:
    numbers = [*sorted(random.sample(range(5, 99), random.randint(2, 18))), 99]
    return Section(f"{stem}xx", tuple(f"{stem}{number:02}" for number in numbers))
