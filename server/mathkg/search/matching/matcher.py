"""Matching a citation.

The model is a conditional logit. A candidate's score is the weighted sum of its features, and it competes with the
other candidates and with "none of them", which scores 0. Poor candidates get next to nothing, so a larger store does
not shift the probabilities, while two that fit equally well share one.
"""

import json
import math
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from mathkg.model.assets import DATA
from mathkg.model.errors import StoreError
from mathkg.model.faults import access_failure
from mathkg.search.matching.candidates import GENERATORS
from mathkg.search.matching.citation import Citation
from mathkg.search.matching.comparison import Comparison
from mathkg.search.matching.features import FEATURES
from mathkg.search.matching.work import Work, read_works
from mathkg.store.repository import OWN_WEIGHTS
from mathkg.store.snapshot import Snapshot

THRESHOLD = 0.5
SHIPPED_WEIGHTS = DATA / "matcher.json"
"""A file of this name in a store's folder takes the place of the shipped weights."""


@dataclass(frozen=True)
class Match:
    number: int
    probability: float
    contributions: dict[str, float]
    """What each feature adds to the score, the largest first."""


class Matcher:
    """The citation matcher, which ranks the stored documents that a citation may mean."""

    def __init__(self, snapshot: Snapshot, weights: Mapping[str, float] | None = None) -> None:
        self.snapshot = snapshot
        own = snapshot.path.parents[1] / OWN_WEIGHTS
        self.weights = weights or (read_weights(own) if own.exists() else _shipped_weights())

    def match(self, citation: Citation, limit: int = 3, exclude: Collection[int] = ()) -> list[Match]:
        """The likeliest first."""
        return ranked(citation, candidates(self.snapshot, citation, exclude), self.weights)[:limit]


def candidates(snapshot: Snapshot, citation: Citation, exclude: Collection[int] = ()) -> list[Work]:
    numbers = dict.fromkeys(number for generate in GENERATORS for number in generate(snapshot, citation))
    return read_works(snapshot, [number for number in numbers if number not in exclude])


def feature_values(citation: Citation, work: Work) -> list[float]:
    comparison = Comparison(citation, work)
    return [float(feature(comparison)) for feature in FEATURES.values()]


def ranked(citation: Citation, works: Sequence[Work], weights: Mapping[str, float]) -> list[Match]:
    """Of stored copies of one paper only the best competes, or they would halve each other's probability."""
    scored = []
    for work in works:
        values = zip(FEATURES, feature_values(citation, work), strict=True)
        parts = {name: value * weights[name] for name, value in values if value}
        scored.append((sum(parts.values()), work, parts))
    scored.sort(key=lambda entry: (entry[0], len(entry[1].identifiers), -entry[1].number))
    best = list({work.fingerprint: (score, work, parts) for score, work, parts in scored}.values())
    total = 1 + sum(math.exp(score) for score, _, _ in best)
    return [
        Match(work.number, math.exp(score) / total, dict(sorted(parts.items(), key=lambda part: -abs(part[1]))))
        for score, work, parts in sorted(best, key=lambda entry: -entry[0])
    ]


def read_weights(path: Path) -> dict[str, float]:
    try:
        weights = json.loads(path.read_text(encoding="utf-8"))["weights"]
        return {name: float(weights[name]) for name in FEATURES}
    except (OSError, ValueError, TypeError, KeyError) as error:
        unusable = StoreError(f"{path} lacks the matcher's weights ({error}): train it again")
        raise access_failure(path, error) or unusable from error


@cache
def _shipped_weights() -> dict[str, float]:
    return read_weights(SHIPPED_WEIGHTS)
