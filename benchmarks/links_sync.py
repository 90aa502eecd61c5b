"""Time ``mathkg links sync`` on as many links as the DLMF has: first, again, and with a tenth of them changed."""

import csv
import random
from argparse import ArgumentParser
from pathlib import Path

from benchmarks.measuring import copy_of, generated_store, machine, run_mathkg, scratch_folder, table
from mathkg.model.rdf.vocabulary import term
from mathkg.store.repository import Repository

_LINKS, _DOCUMENTS = 7_000, 2_000
Row = tuple[str, str, str]


def first_state(store: Path) -> list[Row]:
    snapshot = Repository(store).current()
    subjects = (str(quad.subject)[1:-1] for quad in snapshot.store.quads_for_pattern(None, term("mkg:zbl"), None))
    numbers = sorted({number for iri in subjects if (number := snapshot.iris.document_number(iri))})
    chance = random.Random(1)
    cited = chance.sample(numbers, min(_DOCUMENTS, len(numbers)))
    return [(str(chance.choice(cited)), f"{n // 200 + 1}.{n % 200}#ii.p1", f"Section {n}") for n in range(_LINKS)]


def changed(rows: list[Row]) -> list[Row]:
    """Equal numbers are deleted, moved within their section, retitled and added."""
    step = len(rows) // 40
    moved = [(document, name.replace(".p1", ".p2"), title) for document, name, title in rows[step : 2 * step]]
    retitled = [(document, name, title + ", revised") for document, name, title in rows[2 * step : 3 * step]]
    added = [(document, "new/" + name, title) for document, name, title in rows[-step:]]
    return moved + retitled + rows[3 * step :] + added


def timed_sync(store: Path, rows: list[Row], file: Path) -> tuple[str, str]:
    with file.open("w", newline="") as output:
        csv.writer(output).writerows([("document", "external_id", "title"), *rows])
    usage = run_mathkg("links", "sync", "--partner", "dlmf", "--store", store, file)
    return f"{usage.seconds:.1f} s", f"{usage.cpu_seconds:.1f} s"


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("--store", type=Path, help="to copy, in place of 20,000 generated documents")
    given = parser.parse_args().store
    with scratch_folder() as folder:
        store = copy_of(given, folder) if given else generated_store(20_000, folder)
        rows = first_state(store)
        runs = {f"{_LINKS:,} new links": rows, "The same again": rows, "A tenth changed": changed(rows)}
        results = [(name, *timed_sync(store, state, folder / "links.csv")) for name, state in runs.items()]
    print(table((machine(), "Time", "CPU"), results))


if __name__ == "__main__":
    main()
