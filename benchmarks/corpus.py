"""Write a seeded corpus: a classification, zbMATH REST records as JSON Lines, and the software that they use."""

import csv
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path

import orjson

from benchmarks.synthetic.citations import Json
from benchmarks.synthetic.classification import Classification
from benchmarks.synthetic.records import record
from benchmarks.synthetic.software import software_answer
from benchmarks.synthetic.works import Literature

SEED = 1


def documents(count: int, start: int = 0, seed: int = SEED) -> Iterator[Json]:
    """The documents numbered from ``start``. Each is the same whatever ``count`` and ``start`` are."""
    literature = Literature(seed)
    return (record(literature, number) for number in range(start, start + count))


def write_corpus(count: int, folder: Path, start: int = 0, seed: int = SEED) -> list[Path]:
    """Returns the files that it wrote: the classification, the documents, their software."""
    folder.mkdir(parents=True, exist_ok=True)
    classes, records = folder / "MSC2020.csv", folder / f"documents-{start}.jsonl"
    software = folder / f"software-{start}.xml"
    with classes.open("w", encoding="utf-8", newline="") as table:
        csv.writer(table).writerows([("code", "description"), *Classification(seed).labels.items()])
    with records.open("wb") as lines:
        lines.writelines(orjson.dumps(document) + b"\n" for document in documents(count, start, seed))
    with software.open("w", encoding="utf-8") as answer:
        answer.writelines(software_answer(Literature(seed), range(start, start + count)))
    return [classes, records, software]


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int, help="how many documents")
    parser.add_argument("folder", type=Path)
    parser.add_argument("--start", type=int, default=0, help="the number of the first document")
    parser.add_argument("--seed", type=int, default=SEED)
    arguments = parser.parse_args()
    if min(arguments.count, arguments.start) < 0:
        parser.error("count and --start cannot be negative")
    print(*write_corpus(arguments.count, arguments.folder, arguments.start, arguments.seed), sep="\n")


if __name__ == "__main__":
    main()
