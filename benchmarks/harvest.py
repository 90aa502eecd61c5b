"""Harvest a whole store by OAI-PMH, and compare the time of the last full page with that of the first."""

import sys
from argparse import ArgumentParser
from collections.abc import Iterator
from pathlib import Path
from statistics import median
from time import perf_counter

import requests
from lxml import etree

from benchmarks.corpus import write_corpus
from benchmarks.measuring import machine, run_mathkg, scratch_folder, seconds_of, serving, table

_TARGET = 1.5
_RUNS = 15

Request = dict[str, str]


def measure(url: str, prefix: str) -> tuple[str, ...]:
    started = perf_counter()
    pages = list(_pages(url, prefix))
    seconds, records = perf_counter() - started, sum(size for _, size in pages)
    full = [request for request, size in pages if size == pages[0][1]]  # A short page would flatter the ratio.
    runs = [(_milliseconds(url, full[0]), _milliseconds(url, full[-1])) for _ in range(_RUNS)]
    first, last = map(median, zip(*runs, strict=True))
    return (
        prefix,
        f"{records:,}",
        f"{records / seconds:,.0f}",
        f"{first:.0f} ms",
        f"{last:.0f} ms",
        f"{last / first:.2f}",
    )


def _pages(url: str, prefix: str) -> Iterator[tuple[Request, int]]:
    """Each request, and how many records it gave."""
    request: Request | None = {"metadataPrefix": prefix}
    while request:
        root = etree.fromstring(_fetch(url, request))
        if error := root.findtext("{*}error"):
            sys.exit(f"the harvest of {prefix} failed: {error}")
        yield request, len(root.findall("{*}ListRecords/{*}record"))
        token = root.findtext("{*}ListRecords/{*}resumptionToken")
        request = {"resumptionToken": token} if token else None


def _fetch(url: str, request: Request) -> bytes:
    response = requests.get(url + "oai", {"verb": "ListRecords"} | request, timeout=60)
    response.raise_for_status()
    return response.content


def _milliseconds(url: str, request: Request) -> float:
    return 1000 * seconds_of(lambda: _fetch(url, request))


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument("prefixes", nargs="*", default=["oai_dc"], help="metadata formats")
    parser.add_argument("--store", type=Path, help="a store to use, in place of one with 20,000 generated documents")
    options = parser.parse_args()
    with scratch_folder() as folder:
        if not (store := options.store):
            store = folder / "store"
            run_mathkg("load", "--strict", "--store", store, *write_corpus(20_000, folder / "corpus"))
        with serving(store) as url:
            rows = [measure(url, prefix) for prefix in options.prefixes]
    print(f"Median of {_RUNS} requests in turn; the ratio should be at most {_TARGET}; {machine()}\n")
    print(table(("Format", "Records", "Records a second", "First page", "Last page", "Ratio"), rows))


if __name__ == "__main__":
    main()
