"""Time one acknowledged link write over HTTP, on a store and on one ten times its size."""

from argparse import ArgumentParser
from contextlib import ExitStack
from pathlib import Path
from statistics import median

import requests

from benchmarks.measuring import API_KEY, copy_of, generated_store, machine, scratch_folder, seconds_of, serving, table

_RUNS = 40
_PARTNER = {"name": "benchmark", "display name": "Benchmark", "scheme": "Benchmark", "url": "https://example.org/"}


def milliseconds_per_write(urls: list[str]) -> list[float]:
    """The servers take turns, so that whatever else the machine does falls on all alike."""
    numbers = [
        requests.get(url + "v1/document/_all?start_after=0", timeout=60).json()["result"][0]["id"] for url in urls
    ]
    for url in urls:
        _post(url + "links_api/partner/", _PARTNER)
    runs = [[_write(url, number, run) for url, number in zip(urls, numbers, strict=True)] for run in range(_RUNS)]
    return [1000 * median(seconds) for seconds in zip(*runs, strict=True)]


def _write(url: str, document: int, run: int) -> float:
    link = {"DE number": str(document), "external id": f"{run}.1", "partner": "benchmark", "title": "A section"}
    return seconds_of(lambda: _post(url + "links_api/link/item/", link))


def _post(url: str, parameters: dict[str, str]) -> None:
    requests.post(url, params=parameters, headers={"X-API-KEY": API_KEY}, timeout=600).raise_for_status()


def main() -> None:
    parser = ArgumentParser(description=__doc__)
    parser.add_argument(
        "--stores", type=Path, nargs=2, help="to copy, in place of 20,000 and 200,000 generated documents"
    )
    given = parser.parse_args().stores
    with scratch_folder() as folder, ExitStack() as servers:
        stores = given or [generated_store(count, folder) for count in (20_000, 200_000)]
        urls = [servers.enter_context(serving(copy_of(store, folder))) for store in stores]
        small, large = milliseconds_per_write(urls)
    rows = [(f"Median of {_RUNS} writes", f"{small:.0f} ms", f"{large:.0f} ms", f"{large / small:.2f}")]
    print(table((machine(), "Small store", "Large store", "Ratio"), rows))


if __name__ == "__main__":
    main()
