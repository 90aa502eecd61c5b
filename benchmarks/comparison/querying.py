"""Timing each query of a stage on one engine after another, and checking every answer against the first."""

import sys
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import asdict, dataclass, field
from time import perf_counter

from benchmarks.comparison.answers import Answer, difference
from benchmarks.comparison.cases import Arguments, Case, Form, cases_of
from benchmarks.comparison.drawing import Pools
from benchmarks.comparison.engines import Engine, RefusedError
from benchmarks.comparison.series import Series
from benchmarks.comparison.work import MATHKG, Results, Work

DRAWS = {"lookups": 600, "heavy": 15, "aggregates": 15, "named": 15}
_LEAST_SHARE_OF_TIMEOUT = 0.25
"""A query that takes more than this runs only once. Any other runs at least twice, the first time to warm up."""


@dataclass
class Trial:
    """One query with its arguments, and the first answer that any engine gave to each."""

    case: Case
    draws: Sequence[Arguments]
    work: Work
    answers: list[Answer] = field(default_factory=list)

    def run(self, engine: Engine, form: Form) -> Series:
        series, deadline = Series(), perf_counter() + self.work.seconds
        for arguments in self.draws:
            self._ask(engine, form(arguments), series)
            is_cold = len(series.seconds) == 1 and series.seconds[0] < _LEAST_SHARE_OF_TIMEOUT * self.work.timeout
            if series.fault or series.timed_out or (perf_counter() > deadline and not is_cold):
                break
        return series

    def _ask(self, engine: Engine, sparql: str, series: Series) -> None:
        try:
            seconds, body = engine.get(engine.sparql_path(sparql), self.case.accept)
        except TimeoutError:
            series.seconds.append(self.work.timeout)
            series.timed_out = True
        except RefusedError as error:
            series.fault = f"refused: {error}"
        else:
            self._check(engine, self.case.answer(body), series)
            series.seconds.append(seconds)

    def _check(self, engine: Engine, answer: Answer, series: Series) -> None:
        turn = len(series.seconds)
        series.rows.append(answer.total())
        if turn < len(self.answers):
            series.compared += 1
            if found := difference(self.answers[turn], answer):
                series.fault = f"for {' '.join(map(str, self.draws[turn].values())) or 'no arguments'}: {found}"
        elif engine.name == MATHKG:
            self.answers.append(answer)


def measure_queries(stage: str, work: Work) -> Results:
    """The engines take turns query by query, since a machine's speed drifts over the minutes of a stage."""
    pools = Pools(work.store())
    trials = [Trial(case, _draws(case, pools, DRAWS[stage]), work) for case in cases_of(stage)]
    with ExitStack() as running:
        engines = [running.enter_context(Engine(name, work)) for name in work.engines]
        return {trial.case.file.name: _in_turn(engines, trial, pools) for trial in trials}


def _in_turn(engines: Sequence[Engine], trial: Trial, pools: Pools) -> Results:
    """mathkg comes first, and leaves no draws if it finds no rows."""
    print(f"  {trial.case.file.name}", file=sys.stderr)
    times = {engine.name: _all_forms(engine, trial) for engine in engines if trial.draws}
    results: Results = {"varies": bool(trial.case.pools), "engines": times}
    if trial.case.is_shipped and trial.draws:
        results["largest"] = _at_largest(engines[0], trial.case, pools, trial.work)
    return results


def _all_forms(engine: Engine, trial: Trial) -> Results:
    runs = {name: trial.run(engine, form) for name, form in trial.case.forms(engine.name).items()}
    if engine.name == MATHKG:
        [ours] = runs.values()
        trial.draws = [] if ours.is_empty else trial.draws[: max(len(ours.seconds), 1) if trial.case.pools else None]
    return {name: asdict(series) for name, series in runs.items()}


def _draws(case: Case, pools: Pools, count: int) -> list[Arguments]:
    columns = [pools.drawn(pool, count, case.file.name) for pool in case.pools.values()]
    rows = zip(*columns, strict=False) if columns else [()] * count
    return [dict(zip(case.pools, row, strict=True)) for row in rows]


def _at_largest(engine: Engine, case: Case, pools: Pools, work: Work) -> Results:
    """With the largest class, the most cited document, and so on."""
    arguments = {name: pools.largest(pool) for name, pool in case.pools.items()}
    return asdict(Trial(case, [arguments] * 3, work).run(engine, case.file.bind))
