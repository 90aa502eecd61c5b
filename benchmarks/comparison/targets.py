"""The table of targets: for each, the figure and whether it is met."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from statistics import geometric_mean, median

from benchmarks.comparison.crowd import CLIENTS
from benchmarks.comparison.loading import ADDED
from benchmarks.comparison.series import Outcome
from benchmarks.comparison.work import MATHKG, OXIGRAPH, PEERS, VIRTUOSO, Work

Row = tuple[str, str, str, str]
"""The work, its target, the figure and the verdict."""

_MOST_BYTES = 4e9
_READS = {"dereference": "Dereferencing", "record": "A REST record", "page": "An OAI page"}


def duration(seconds: float) -> str:
    return (
        f"{seconds:,.1f} s"
        if seconds >= 1
        else f"{1000 * seconds:.{0 if seconds >= 0.1 else 2 if seconds < 0.01 else 1}f} ms"
    )


def at_one_size(work: Work) -> Iterator[Row]:
    load, bare, reads = map(work.results, ("load", OXIGRAPH, "reads"))
    if load and bare:
        yield _times("`mathkg load` against the bare load", load["seconds"], bare["seconds"], 2)
    if load:
        peak = load["peak_bytes"]
        yield _row("Peak memory of the load", "under 4 GB", f"{peak / 1e9:.2f} GB", peak < _MOST_BYTES)
    if VIRTUOSO in reads:
        ours, theirs = reads[MATHKG]["rate"], reads[VIRTUOSO]["rate"]
        figure = f"{ours / theirs:.2f} ({ours:,.0f} against {theirs:,.0f} a second)"
        yield _row(f"Dereferencing by {CLIENTS} clients, against `DESCRIBE`", "at least 1", figure, ours >= theirs)
    if ratios := _ratios(work, "lookups", VIRTUOSO):
        figure = f"{median(ratios):.2f} (from {min(ratios):.2f} to {max(ratios):.2f})"
        yield _row("Lookups against Virtuoso, median", "at most 1.1", figure, median(ratios) <= 1.1)
    if ratios := _ratios(work, "heavy", OXIGRAPH):
        figure = f"{max(ratios):.2f} (geometric mean {geometric_mean(ratios):.2f})"
        yield _row("Heavy SPARQL against `oxigraph serve`, worst", "at most 1.2", figure, max(ratios) <= 1.2)
    if ratios := _ratios(work, "aggregates", VIRTUOSO):
        mean, worst = geometric_mean(ratios), max(ratios)
        figure = f"{mean:.2f} (ahead in {sum(ratio < 1 for ratio in ratios)} of {len(ratios)})"
        yield _row("Analytic queries against Virtuoso, geometric mean", "at most 1", figure, mean <= 1)
        yield _row("Analytic queries against Virtuoso, worst", "at most 5", f"{worst:.2f}", worst <= 5)
    yield from _named_queries(work)


def between_sizes(works: Sequence[Work]) -> Iterator[tuple[str, list[Row]]]:
    for small, large in combinations(works, 2):
        if large.documents == 10 * small.documents:
            yield f"From {small.documents:,} to {large.documents:,} documents", list(_growth(small, large))


def _named_queries(work: Work) -> Iterator[Row]:
    for peer in PEERS:
        if ratios := _ratios(work, "named", peer):
            mean = geometric_mean(ratios)
            figure = f"{mean:.2f} (ahead in {sum(ratio < 1 for ratio in ratios)} of {len(ratios)})"
            yield _row(f"Named queries against {peer}, geometric mean", "under 1", figure, mean < 1)
    if times := {each.name: each.worst() for each in Outcome.all_of(work.results("named")) if each.largest}:
        name = max(times, key=times.__getitem__)
        figure = f"{duration(times[name])} (`{name}`; {sum(seconds > 1 for seconds in times.values())} over 1 s)"
        yield _row("The slowest named query, at its largest argument", "at most 1 s", figure, times[name] <= 1)


def _growth(small: Work, large: Work) -> Iterator[Row]:
    if (before := small.results("load")) and (after := large.results("load")):
        yield _times("Load time", after["seconds"], before["seconds"], 12)
        peaks = after["peak_bytes"] / 1e9, before["peak_bytes"] / 1e9
        figure = f"{peaks[0] / peaks[1]:.2f} ({peaks[0]:.2f} GB against {peaks[1]:.2f} GB)"
        yield _row("Peak memory", "at most 2", figure, peaks[0] <= 2 * peaks[1])
    if (before := small.results("add")) and (after := large.results("add")):
        yield _times(f"Adding {ADDED} documents", after["seconds"], before["seconds"], 2)
    if (before := small.results("reads")) and (after := large.results("reads")):
        yield from (_times(name, after["seconds"][kind], before["seconds"][kind], 2) for kind, name in _READS.items())


def _ratios(work: Work, stage: str, peer: str) -> list[float]:
    return [ratio for each in Outcome.all_of(work.results(stage)) if (ratio := each.ratio(peer))]


def _times(work: str, seconds: float, baseline: float, most: float) -> Row:
    figure = f"{seconds / baseline:.2f} ({duration(seconds)} against {duration(baseline)})"
    return _row(work, f"at most {most}", figure, seconds <= most * baseline)


def _row(work: str, target: str, figure: str, is_met: bool) -> Row:
    return work, target, figure, "met" if is_met else "missed"
