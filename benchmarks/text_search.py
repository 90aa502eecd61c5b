"""Time a search for a word in titles by ``mkg:search`` against the same search by ``FILTER(CONTAINS())``."""

import re
import sys
from argparse import ArgumentParser
from collections import Counter
from pathlib import Path
from statistics import median
from typing import cast

from pyoxigraph import Literal

import mathkg
from benchmarks.corpus import write_corpus
from benchmarks.measuring import machine, run_mathkg, scratch_folder, seconds_of, table
from mathkg.api import Library
from mathkg.model.folding import words

_TITLES = "SELECT ?found WHERE { ?paper dcterms:title ?found }"
_BY_INDEX = 'SELECT ?found WHERE {{ ?found mkg:search ("{}" "document.title") }}'
_BY_FILTER = 'SELECT ?found WHERE {{ ?found dcterms:title ?title FILTER(CONTAINS(LCASE(?title), "{}")) }}'
_FREQUENCIES = (1, 10, 100, 1000)
_RUNS = 9


def measure(library: Library) -> list[tuple[str, ...]]:
    titles = _column(library, _TITLES)
    counts = Counter(word for title in titles for word in set(words(title)) if re.fullmatch("[a-z]{4,}", word))
    return [_compare(library, _word_near(frequency, counts, titles)) for frequency in _FREQUENCIES]


def _word_near(frequency: int, counts: Counter[str], titles: list[str]) -> str:
    """CONTAINS also matches inside longer words and does not fold, so the word must be one where that is moot."""
    lowered = [title.lower() for title in titles]
    nearest_first = sorted(counts, key=lambda word: (abs(counts[word] - frequency), word))
    return next(word for word in nearest_first if sum(word in title for title in lowered) == counts[word])


def _compare(library: Library, word: str) -> tuple[str, ...]:
    queries = _BY_INDEX.format(word), _BY_FILTER.format(word)
    by_index, by_filter = (sorted(_column(library, query)) for query in queries)
    if by_index != by_filter:
        sys.exit(f"the answers for {word!r} differ: {len(by_index)} by the index, {len(by_filter)} by the filter")
    index, scan = (_milliseconds(library, query) for query in queries)
    return word, f"{len(by_index):,}", f"{index:.1f} ms", f"{scan:.0f} ms", f"{scan / index:.0f}"


def _milliseconds(library: Library, query: str) -> float:
    return 1000 * median(seconds_of(lambda: library.query(query)) for _ in range(_RUNS))


def _column(library: Library, query: str) -> list[str]:
    return [row["found"].value for row in cast(list[dict[str, Literal]], library.query(query))]


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--store", type=Path, help="a store to use, in place of one with 20,000 generated documents")
    store = parser.parse_args().store
    with scratch_folder() as folder:
        if not store:
            store = folder / "store"
            run_mathkg("load", "--strict", "--store", store, *write_corpus(20_000, folder / "corpus"))
        print(f"Median of {_RUNS} calls of Library.query; {machine()}\n")
        print(table(("Word", "Hits", "`mkg:search`", "`CONTAINS`", "Ratio"), measure(mathkg.open(store))))


if __name__ == "__main__":
    main()
