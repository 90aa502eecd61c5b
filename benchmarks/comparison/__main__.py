"""Measure mathkg beside oxigraph serve and Virtuoso. A missed target is reported; answers that differ fail the run."""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Sequence
from contextlib import nullcontext
from functools import partial
from pathlib import Path

from benchmarks.comparison.copies import measure_copies
from benchmarks.comparison.loading import add, generate, load
from benchmarks.comparison.peer_loading import DUMP, load_oxigraph, load_virtuoso
from benchmarks.comparison.querying import DRAWS, measure_queries
from benchmarks.comparison.reads import measure_reads
from benchmarks.comparison.report import disagreements, report
from benchmarks.comparison.work import OXIGRAPH, PEERS, VIRTUOSO, Results, Work
from benchmarks.measuring import scratch_folder
from benchmarks.peers.virtuoso import is_installed

_LOADS: dict[str, Callable[[Work], Results]] = {
    "corpus": generate,
    "load": load,
    OXIGRAPH: load_oxigraph,
    VIRTUOSO: load_virtuoso,
}
_QUERIES = {stage: partial(measure_queries, stage) for stage in DRAWS}
_STAGES = _LOADS | {"add": add, "copies": measure_copies, "reads": measure_reads} | _QUERIES


def run(work: Work, chosen: Sequence[str] | None) -> None:
    """Without a choice, the stages that have no results yet. With one, these again, after what they need."""
    wanted = [stage for stage in _STAGES if not work.results(stage)] if chosen is None else chosen
    needed = {each for stage in wanted for each in _needs(stage) if not work.results(each)}
    stages = [stage for stage in _STAGES if stage in (*wanted, *needed) and (stage in work.peers or stage not in PEERS)]
    try:
        _run_stages(work, [stage for stage in stages if stage in _LOADS])
    finally:
        work.remove(DUMP)
    _run_stages(work, [stage for stage in stages if stage not in _LOADS])


def _needs(stage: str) -> tuple[str, ...]:
    return {"corpus": (), "load": ("corpus",)}.get(
        stage, ("corpus", "load", *(() if stage in (*PEERS, "add", "copies") else PEERS))
    )


def _run_stages(work: Work, stages: Sequence[str]) -> None:
    for stage in stages:
        print(f"{work.documents:,} documents: {stage}", file=sys.stderr)
        work.save(stage, {})  # A stage that is interrupted must not look finished.
        work.save(stage, _STAGES[stage](work))


def _options() -> Namespace:
    parser = ArgumentParser(prog="python -m benchmarks.comparison", description=__doc__)
    parser.add_argument("sizes", type=int, nargs="*", default=[20_000, 200_000], help="documents (20000 200000)")
    parser.add_argument("--work", type=Path, help="keep corpus, stores and results here, and go on from what it has")
    parser.add_argument("--stages", nargs="*", choices=_STAGES, help="run these again; name none for only the tables")
    parser.add_argument("--no-peers", action="store_true", help="measure mathkg alone")
    parser.add_argument("--seconds", type=float, default=1.5, help="how long to keep asking one query (1.5)")
    parser.add_argument("--timeout", type=float, default=20, help="seconds after which a query is given up (20)")
    options = parser.parse_args()
    if min(*options.sizes, options.seconds, options.timeout) <= 0:
        parser.error("sizes and times must be above 0")
    if not (options.no_peers or is_installed()):
        parser.error("Virtuoso is missing: install virtuoso-opensource-7-bin, or pass --no-peers")
    return options


def main() -> None:
    options = _options()
    peers = () if options.no_peers else PEERS
    with nullcontext(options.work.resolve()) if options.work else scratch_folder() as root:
        works = [Work(root, size, peers, options.seconds, options.timeout) for size in sorted(set(options.sizes))]
        for work in works:
            run(work, options.stages)
        print(*report(works), sep="\n\n")
        if faults := [fault for work in works for fault in disagreements(work)]:
            sys.exit("\n" + "\n".join(faults))


if __name__ == "__main__":
    main()
