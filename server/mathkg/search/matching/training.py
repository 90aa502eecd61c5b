"""Fitting the weights, by Newton's method on the likelihood of the right answers."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from mathkg.search.matching.examples import Example
from mathkg.search.matching.features import FEATURES
from mathkg.search.matching.matcher import candidates, feature_values
from mathkg.search.matching.work import Work
from mathkg.store.snapshot import Snapshot

_SHRINKAGE = 0.15
"""Pulls every weight towards 0, so that a feature which never errs in training does not become infinite."""


@dataclass(frozen=True)
class Choice:
    options: list[list[float]]
    """The features of each candidate, and last those of "none of them"."""
    right: int


def options_for(snapshot: Snapshot, example: Example) -> list[Work]:
    return [work for work in candidates(snapshot, example.citation) if not (example.hidden and example.is_right(work))]


def choice(example: Example, works: Sequence[Work]) -> Choice:
    cited = example.cited and example.cited.number
    distinct = list({work.fingerprint: work for work in sorted(works, key=lambda work: work.number == cited)}.values())
    right = next((index for index, work in enumerate(distinct) if example.is_right(work)), len(distinct))
    return Choice([*(feature_values(example.citation, work) for work in distinct), [0.0] * len(FEATURES)], right)


def fit(choices: Iterable[Choice]) -> dict[str, float]:
    listed = list(choices)
    rows = np.array([option for each in listed for option in each.options])
    sizes = np.array([len(each.options) for each in listed])
    starts = np.cumsum(sizes) - sizes
    observed = rows[starts + np.array([each.right for each in listed])].sum(axis=0)
    weights = np.zeros(len(FEATURES))
    for _ in range(200):
        odds = np.exp(rows @ weights)
        weighted = rows * (odds / np.repeat(np.add.reduceat(odds, starts), sizes))[:, None]
        means = np.add.reduceat(weighted, starts)
        curvature = rows.T @ weighted - means.T @ means + _SHRINKAGE * np.eye(len(weights))
        step = np.linalg.solve(curvature, observed - means.sum(axis=0) - _SHRINKAGE * weights)
        weights += step / max(1, np.abs(step).max())
        if np.abs(step).max() < 1e-6:
            break
    return {name: round(float(weight), 3) for name, weight in zip(FEATURES, weights, strict=True)}
