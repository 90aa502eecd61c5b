"""How well mentions are grouped into persons, against zbMATH's author codes; and what one more namesake costs."""

import re
import zlib
from argparse import ArgumentParser
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from math import comb
from pathlib import Path
from random import Random
from statistics import median

from benchmarks.measuring import machine, scratch_folder, seconds_of, table
from benchmarks.synthetic.language import family_name, given_name, phrase
from mathkg.graph.identities import person_of
from mathkg.ingest.collectors import take_in
from mathkg.ingest.transaction import Writer
from mathkg.model.entries import RecordEntry, Source
from mathkg.model.errors import Place
from mathkg.model.name_keys import NameKey, name_key
from mathkg.model.names import name_parts, named
from mathkg.model.people import Contributor
from mathkg.model.record import Record
from mathkg.readers.inputs import read_inputs
from mathkg.readers.options import ReadOptions
from mathkg.store.repository import Repository

_CROWD, _WRITES = 20_000, 15
_YS = ("Y.", "Y.", "Y.", "Yi", "Yan", "Yang", "Yong", "Yu", "Ying", "Yun")
_COMMON = ("Li", "Zhang", "Chen", "Liu", "Yang", "Huang", "Zhao", "Wu")


@dataclass(frozen=True)
class Outcome:
    """One mention, with who zbMATH says it is and who mathkg took it for."""

    name: NameKey
    code: str
    person: str | None


def as_printed(person: Contributor) -> Contributor:
    return replace(person, codes=(), aliases=())


def as_initials(person: Contributor) -> Contributor:
    if not person.name:
        return as_printed(person)
    family, given = name_parts(person)
    return named(family, " ".join(f"{word[0]}." for word in re.findall(r"[^\W\d_]+", given or "")) or None)


def grouped(records: Sequence[Record], hide: Callable[[Contributor], Contributor], store: Path) -> Iterator[Outcome]:
    """Load the records without their codes, and give what became of each mention that had one."""
    _write(store, (replace(record, contributors=tuple(map(hide, record.contributors))) for record in records))
    snapshot = Repository(store).current()
    for record in records:
        for position, person in enumerate(record.contributors, 1):
            if person.name and len(person.codes) == 1 and (name := name_key(hide(person))):
                mention = f"doc/{record.identifier('de')}#contributor{position}"
                yield Outcome(name, person.codes[0], person_of(snapshot, mention))


def pairwise(outcomes: Sequence[Outcome]) -> tuple[float, float, float]:
    """Precision, recall and F1 over the pairs of mentions."""

    def pairs(key: Callable[[Outcome], object]) -> int:
        return sum(comb(size, 2) for size in Counter(map(key, outcomes)).values())

    right, found, wanted = pairs(lambda o: (o.code, o.person)), pairs(lambda o: o.person), pairs(lambda o: o.code)
    return right / found, right / wanted, 2 * right / (found + wanted)


def subsets(outcomes: Sequence[Outcome]) -> dict[str, list[Outcome]]:
    """The weights were fitted on the family names with an even checksum."""
    codes = defaultdict(set)
    for each in outcomes:
        codes[each.name.block].add(each.code)
    held_out = [each for each in outcomes if zlib.crc32(each.name.family.encode()) % 2]
    return {
        "The half that was not fitted on": held_out,
        "Its blocks of several persons": [each for each in held_out if len(codes[each.name.block]) > 1],
        "All": list(outcomes),
    }


def accuracy(tables: Path, folder: Path) -> str:
    found = (entry.record for entry in read_inputs([tables], ReadOptions()) if isinstance(entry, RecordEntry))
    records = {each.identifier("de"): each for each in found if any(person.name for person in each.contributors)}
    rows = []
    for label, hide in (("As printed", as_printed), ("Cut to initials", as_initials)):
        outcomes = list(grouped(list(records.values()), hide, folder / hide.__name__))
        for subset, some in subsets(outcomes).items():
            rows.append((label, subset, f"{len(some):,}", *(f"{each:.3f}" for each in pairwise(some))))
    return table(("Names", "Set", "Mentions", "Precision", "Recall", "F1"), rows)


def crowded_write(folder: Path) -> str:
    """The two kinds of write take turns, so that whatever else the machine does falls on both alike."""
    random, store = Random(1), folder / "crowd"

    def paper(first: Contributor) -> Record:
        rare = (named(family_name(random.randrange(6000)), given_name(random.randrange(300))) for _ in range(2))
        coauthors = [next(rare), named(random.choice(_COMMON), random.choice(_YS)), next(rare)][: random.randrange(4)]
        return Record(
            title=phrase(random, 1, 8), year=str(random.randint(1990, 2025)), contributors=(first, *coauthors)
        )

    _write(store, (paper(named("Wang", random.choice(_YS))) for _ in range(_CROWD)))
    times = [
        [
            seconds_of(lambda record=record: _write(store, [record]))  # type: ignore[misc]
            for record in (paper(named("Wang", "Y.")), Record(title=phrase(random, 1, 8), contributors=(author,)))
        ]
        for author in (named(family_name(100_000 + run), "Ada") for run in range(_WRITES))
    ]
    crowded, ordinary = (1000 * median(seconds) for seconds in zip(*times, strict=True))
    row = f"Median of {_WRITES} writes", f"{crowded:.0f} ms", f"{ordinary:.0f} ms", f"{crowded / ordinary:.2f}"
    return table((machine(), f"A Wang, Y. among {_CROWD:,}", "A new name", "Ratio"), [row])


_keys = count()


def _write(store: Path, records: Iterable[Record]) -> None:
    with Writer(Repository(store)).transaction("benchmark") as transaction:
        take_in(transaction, (RecordEntry(Place("benchmark"), Source("b"), str(next(_keys)), each) for each in records))


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("tables", type=Path, nargs="?", help="zbMATH's tables; without them, the cost is measured")
    tables = parser.parse_args().tables
    with scratch_folder() as folder:
        print(accuracy(tables, folder) if tables else crowded_write(folder))


if __name__ == "__main__":
    main()
