"""What the clients have written, and so what an answer may say."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from threading import Lock

from benchmarks.corpus import documents
from benchmarks.synthetic.citations import Json

BATCH = 5
"""Documents in one load."""
WORD = "survivor"
"""In every title."""


class WrongError(Exception):
    """An oracle has caught the server out."""


def require(holds: object, otherwise: str) -> None:
    if not holds:
        raise WrongError(otherwise)


@dataclass
class Documents:
    """One load follows another, and a killed one is repeated, so the store always holds the first so many batches."""

    seed: int
    offered: list[Json] = field(default_factory=list)
    certain: int = 0
    """How many were acknowledged, or have been seen by someone."""
    _lock: Lock = field(default_factory=Lock)

    def offer_batch(self) -> list[Json]:
        batch = list(documents(BATCH, len(self.offered), self.seed))
        for record in batch:
            record["title"]["title"] = f"The {WORD} number {record['id']}"
        self.offered.extend(batch)
        return batch

    def confirm(self, count: int) -> None:
        with self._lock:
            self.certain = max(self.certain, count)

    def check_count(self, count: int, certain_before: int) -> None:
        require(count % BATCH == 0, f"a load is seen in part: {count} documents")
        require(count >= certain_before, f"documents are lost: {count} of {certain_before} are seen")
        require(count <= len(self.offered), f"{count} documents are seen, more than were loaded")
        self.confirm(count)

    def check_numbers(self, numbers: list[int], certain_before: int) -> None:
        loaded = [record["id"] for record in self.offered[: len(numbers)]]
        require(sorted(numbers) == sorted(loaded), "the documents differ from those loaded")
        self.check_count(len(numbers), certain_before)


@dataclass
class Links:
    """By external id. A write that got no answer may or may not have happened."""

    titles: dict[str, str] = field(default_factory=dict)
    """Of all that were sent."""
    present: set[str] = field(default_factory=set)
    """Acknowledged, and nobody has asked to delete them."""
    deleted: set[str] = field(default_factory=set)

    def judge(self) -> Callable[[Mapping[str, str]], None]:
        """Call it before the request. It gives the check of a list of all links, as titles by id."""
        present, deleted = self.present.copy(), self.deleted.copy()

        def check(seen: Mapping[str, str]) -> None:
            require(not (lost := (present & self.present) - seen.keys()), f"acknowledged links are lost: {lost}")
            require(not (back := deleted & seen.keys()), f"deleted links are back: {back}")
            require(all(self.titles.get(name) == title for name, title in seen.items()), "a link is not as written")

        return check


@dataclass
class Truth:
    documents: Documents
    links: Links = field(default_factory=Links)
