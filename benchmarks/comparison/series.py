"""The times of one query on the engines, and what follows from them."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from statistics import median

from benchmarks.comparison.work import MATHKG, Results


@dataclass
class Series:
    """One form of a query on one engine, draw by draw."""

    seconds: list[float] = field(default_factory=list)
    rows: list[int] = field(default_factory=list)
    compared: int = 0
    timed_out: bool = False
    """Then the last time is the timeout."""
    fault: str | None = None

    @property
    def is_empty(self) -> bool:
        return not (any(self.rows) or self.timed_out or self.fault)

    def typical(self, draws: int | None = None) -> float:
        """The median of the first draws. A third of them served to warm up."""
        seconds = self.seconds[:draws]
        return median(seconds[(len(seconds) + 1) // 3 :])


@dataclass(frozen=True)
class Outcome:
    name: str
    varies: bool
    engines: Mapping[str, Mapping[str, Series]]
    largest: Series | None

    @classmethod
    def all_of(cls, results: Results) -> list["Outcome"]:
        return [
            cls(
                name,
                result["varies"],
                {
                    engine: {form: Series(**each) for form, each in forms.items()}
                    for engine, forms in result["engines"].items()
                },
                Series(**result["largest"]) if "largest" in result else None,
            )
            for name, result in results.items()
        ]

    @property
    def is_left_out(self) -> bool:
        return all(series.is_empty for series in self.engines.get(MATHKG, {}).values())

    def best(self, engine: str) -> tuple[str, Series] | None:
        """The fastest of the forms that gave right answers, on the draws that all of them ran."""
        right = {form: series for form, series in self.engines.get(engine, {}).items() if not series.fault}
        draws = self._shared(*right.values())
        return min(right.items(), key=lambda each: each[1].typical(draws), default=None)

    def ratio(self, peer: str) -> float | None:
        """mathkg's time over the peer's, on the draws that both ran."""
        ours, theirs = self.best(MATHKG), self.best(peer)
        if not (ours and theirs):
            return None
        draws = self._shared(ours[1], theirs[1])
        return ours[1].typical(draws) / theirs[1].typical(draws)

    def worst(self) -> float:
        """mathkg's time at the largest argument, or at a typical one if that is more. A refusal takes for ever."""
        runs = filter(None, (self.largest, *self.engines[MATHKG].values()))
        return max(math.inf if series.fault else series.typical() for series in runs)

    def faults(self, *, fatal: bool) -> list[str]:
        """Fatal are those of an engine that gave the right answer in no form."""
        failed = [engine for engine in self.engines if (self.best(engine) is None) == fatal]
        unasked = [f"{self.name} has no form for {engine}" for engine in failed if not self.engines[engine]]
        runs = ((engine, form, series) for engine in failed for form, series in self.engines[engine].items())
        return unasked + [
            f"{self.name} on {engine} ({form}), {each.fault}" for engine, form, each in runs if each.fault
        ]

    def _shared(self, *runs: Series) -> int | None:
        return min((len(series.seconds) for series in runs), default=None) if self.varies else None
