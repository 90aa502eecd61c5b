"""All results in a work folder, as Markdown."""

from collections.abc import Iterator, Sequence

from benchmarks.comparison.copies import PUBLISHED
from benchmarks.comparison.loading import ADDED
from benchmarks.comparison.querying import DRAWS
from benchmarks.comparison.series import Outcome
from benchmarks.comparison.targets import at_one_size, between_sizes, duration
from benchmarks.comparison.work import MATHKG, PEERS, Work
from benchmarks.measuring import table

_TARGETS = "Work", "Target", "Figure", "Result"
_ENGINES = MATHKG, *PEERS


def report(works: Sequence[Work]) -> Iterator[str]:
    """Paragraphs: the details of each size, and then the targets."""
    for work in works:
        yield f"## {work.documents:,} documents"
        yield from _stores(work)
        yield from _reads(work)
        for stage in DRAWS:
            yield from _queries(stage, Outcome.all_of(work.results(stage)))
    tables = [(f"At {work.documents:,} documents", list(at_one_size(work))) for work in works]
    for title, rows in (*tables, *between_sizes(works)):
        if rows:
            yield from (f"## {title}", table(_TARGETS, rows))


def disagreements(work: Work) -> list[str]:
    outcomes = (each for stage in DRAWS for each in Outcome.all_of(work.results(stage)))
    faults = [*work.results("reads").get("faults", ()), *(one for each in outcomes for one in each.faults(fatal=True))]
    return [f"DISAGREEMENT at {work.documents:,} documents: {fault}" for fault in faults]


def _stores(work: Work) -> Iterator[str]:
    if not (load := work.results("load")):
        return
    yield (
        f"{load['triples']:,} triples, {load['triples'] / work.documents:.0f} per document; {load['machine']}. "
        f"mathkg's load took {load['cpu_seconds']:,.0f} s of CPU and {load['peak_bytes'] / 1e9:.2f} GB."
    )
    loads = {name: found for name in _ENGINES if (found := load if name == MATHKG else work.results(name))}
    rows = [(name, duration(each["seconds"]), f"{each['bytes'] / work.documents:,.0f}") for name, each in loads.items()]
    yield table(("Store", "Load", "Bytes per document"), rows)
    if added := work.results("add"):
        yield f"Adding {ADDED} documents: {duration(added['seconds'])}."
    if copies := work.results("copies"):
        yield f"A dump as N-Triples: {duration(copies['dump_seconds'])}."
        for peer, rate in copies["publication_rates"].items():
            yield f"A first publication of {PUBLISHED:,} documents to {peer}: {rate:,.0f} triples a second."


def _reads(work: Work) -> Iterator[str]:
    if reads := work.results("reads"):
        rows = [
            (name, f"{reads[name]['rate']:,.0f}", f"{reads[name]['triples']:.0f}") for name in _ENGINES if name in reads
        ]
        yield table(("Dereferencing", "Answers a second", "Triples per answer"), rows)
        yield "One client: " + ", ".join(f"{kind} {duration(each)}" for kind, each in reads["seconds"].items()) + "."


def _queries(stage: str, outcomes: Sequence[Outcome]) -> Iterator[str]:
    if measured := [each for each in outcomes if not each.is_left_out]:
        peers = [peer for peer in PEERS if peer in measured[0].engines]
        largest = ["mathkg, largest"] if measured[0].largest else []
        header = stage.capitalize(), "Rows", MATHKG, *largest, *peers, *(f"mathkg / {peer}" for peer in peers)
        yield table(header, [_query(each, peers) for each in measured])
        yield from _notes(measured, peers)
    if left_out := [each.name for each in outcomes if each.is_left_out]:
        yield f"Left out, since the corpus gives no rows: {', '.join(left_out)}."


def _query(outcome: Outcome, peers: Sequence[str]) -> tuple[str, ...]:
    rows = [count for series in outcome.engines[MATHKG].values() for count in series.rows]
    largest = [duration(outcome.worst())] if outcome.largest else []
    ratios = (f"{ratio:.2f}" if (ratio := outcome.ratio(peer)) else "" for peer in peers)
    mean_rows = f"{sum(rows) / len(rows):,.0f}" if rows else ""
    return outcome.name, mean_rows, _time(outcome, MATHKG), *largest, *(_time(outcome, peer) for peer in peers), *ratios


def _time(outcome: Outcome, engine: str) -> str:
    if not (best := outcome.best(engine)):
        return "WRONG"
    form, series = best
    time = f"{'>' if series.timed_out else ''}{duration(series.typical())}"
    return f"{time} ({form})" if form in ("inlined", "own") else time


def _notes(outcomes: Sequence[Outcome], peers: Sequence[str]) -> Iterator[str]:
    for peer in peers:
        compared = {each.name: best[1].compared for each in outcomes if (best := each.best(peer))}
        unchecked = ", ".join(name for name, count in compared.items() if not count)
        yield f"{sum(compared.values()):,} answers of {peer} agree." + (unchecked and f" Unchecked: {unchecked}.")
    if faults := [fault for each in outcomes for fault in each.faults(fatal=False)]:
        yield "Forms that were not counted:\n\n" + "\n".join(f"- {fault}" for fault in faults)
