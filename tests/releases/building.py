"""The store that each release writes. The works in ``inputs/`` are invented."""

from dataclasses import dataclass
from pathlib import Path

INPUTS = Path(__file__).with_name("inputs")
BASE = "https://kg.example.org/"
CITED, CITING = 9900001, 9900002
MISPRINT, CORRECTION = "A titel with a misprint", "A title about pennywort"


@dataclass(frozen=True)
class Numbers:
    """Those that the release gave to the documents with a history."""

    survivor: int
    merged: int
    removed: int
    corrected: int


def begin(version, store):
    version.run(store, "load", "sample", "--base-url", BASE)  # First, so that the release's examples name its works.
    version.run(store, "load", INPUTS / "first")


def finish(version, store, client):
    """Give the store its history. The removed document has the highest number, and the last write is the correction."""
    halves = client.number_of("arxiv/1001.99999"), client.number_of("doi/10.5555/merged")
    version.run(store, "load", INPUTS / "bridge.bib", INPUTS / "removed.bib")
    numbers = Numbers(
        *sorted(halves), client.number_of("doi/10.5555/removed"), client.number_of("doi/10.5555/corrected")
    )
    version.run(store, "rules", "add", INPUTS / "self-citation.n3")
    version.run(
        store, "links", "sync", "--partner", "Lectures", "--url", "https://example.org/notes/", INPUTS / "links.csv"
    )
    version.run(store, "remove", "10.5555/removed")
    client.write("PATCH", f"v1/document/{numbers.corrected}", json={"title": {"title": CORRECTION}})
    return numbers
