"""Time ``mathkg load`` against pyoxigraph's bare bulk load of the triples that result."""

from argparse import ArgumentParser
from pathlib import Path

from pyoxigraph import RdfFormat, Store

from benchmarks.corpus import write_corpus
from benchmarks.measuring import bytes_on_disk, machine, run_mathkg, scratch_folder, seconds_of, table


def measure(count: int, folder: Path) -> list[tuple[str, str]]:
    store, dump = folder / "store", folder / "dump.nt"
    load = run_mathkg("load", "--strict", "--store", store, *write_corpus(count, folder / "corpus"))
    size = bytes_on_disk(store)
    with dump.open("wb") as output:
        run_mathkg("dump", "--format", "nt", "--store", store, output=output)
    bare_seconds, triples = _bare_load(dump, folder / "bare")
    return [
        ("Documents", f"{count:,}"),
        ("Triples", f"{triples:,}"),
        ("`mathkg load`", f"{load.seconds:.1f} s ({load.cpu_seconds:.1f} s of CPU)"),
        ("Bare `bulk_load` + `optimize`", f"{bare_seconds:.1f} s"),
        ("Ratio", f"{load.seconds / bare_seconds:.2f}"),
        ("Peak memory of the largest process", f"{load.peak_bytes / 1e6:,.0f} MB"),
        ("Triples per document, classification included", f"{triples / count:.1f}"),
        ("Bytes on disk per document", f"{size / count:,.0f}"),
    ]


def _bare_load(dump: Path, folder: Path) -> tuple[float, int]:
    store = Store(folder)
    seconds = seconds_of(lambda: store.bulk_load(path=dump, format=RdfFormat.N_TRIPLES)) + seconds_of(store.optimize)
    return seconds, len(store)


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("count", type=int, nargs="?", default=20_000, help="how many documents (default 20,000)")
    count = parser.parse_args().count
    if count < 1:
        parser.error("count must be at least 1")
    with scratch_folder() as folder:
        print(table(("Load", machine()), measure(count, folder)))


if __name__ == "__main__":
    main()
