"""Dereferencing, a REST record and an OAI-PMH page."""

from collections.abc import Iterable, Iterator, Sequence
from statistics import fmean
from time import perf_counter
from urllib.parse import urlencode, urlsplit

from lxml import etree

from benchmarks.comparison.answers import difference, graph_of
from benchmarks.comparison.crowd import requests_per_second
from benchmarks.comparison.drawing import Pools
from benchmarks.comparison.engines import TURTLE, Engine
from benchmarks.comparison.series import Series
from benchmarks.comparison.work import MATHKG, VIRTUOSO, Results, Work

_CHECKED, _SINGLY, _WARMING, _TOGETHER = 100, 600, 3000, 15_000
"""Documents for each purpose. None comes twice in a store of 20,000."""


def measure_reads(work: Work) -> Results:
    drawn = Pools(work.store()).drawn("any-document", _CHECKED + 2 * _SINGLY + _WARMING + _TOGETHER, "reads")
    documents = iter(each.value for each in drawn)
    checked, single, records, warming, together = (
        [next(documents) for _ in range(count)] for count in (_CHECKED, _SINGLY, _SINGLY, _WARMING, _TOGETHER)
    )
    results: Results = {}
    answers: dict[str, list[bytes]] = {}
    for name in [each for each in work.engines if each in (MATHKG, VIRTUOSO)]:
        with Engine(name, work) as engine:
            _rate(engine, warming, work.seconds)
            results[name] = {"rate": _rate(engine, together, 3 * work.seconds)}
            answers[name] = [engine.get(_path(engine, each), TURTLE)[1] for each in checked]
            results[name]["triples"] = fmean(graph_of(body).total() for body in answers[name])
            if name == MATHKG:
                results["seconds"] = _one_client(engine, single, records, work.seconds)
    return results | {"faults": list(_disagreements(checked, answers)) if VIRTUOSO in answers else []}


def _path(engine: Engine, document: str) -> str:
    return urlsplit(document).path if engine.name == MATHKG else engine.sparql_path(f"DESCRIBE <{document}>")


def _rate(engine: Engine, documents: Sequence[str], seconds: float) -> float:
    return requests_per_second(engine.address, iter([_path(engine, each) for each in documents]), TURTLE, seconds)


def _disagreements(documents: Sequence[str], answers: dict[str, list[bytes]]) -> Iterator[str]:
    """The two descriptions differ in reach, but must say the same of the document itself."""
    for document, *bodies in zip(documents, answers[MATHKG], answers[VIRTUOSO], strict=True):
        if found := difference(*(graph_of(body, f"<{document}>") for body in bodies)):
            yield f"DESCRIBE <{document}> on virtuoso: {found}"


def _one_client(engine: Engine, documents: Sequence[str], records: Sequence[str], seconds: float) -> dict[str, float]:
    kinds = {
        "dereference": (engine.get(_path(engine, each), TURTLE)[0] for each in documents),
        "record": (engine.get(f"/v1/document/{each.rpartition('/')[2]}", "application/json")[0] for each in records),
        "page": _oai_pages(engine),
    }
    return {kind: _typical(times, 2 * seconds) for kind, times in kinds.items()}


def _oai_pages(engine: Engine) -> Iterator[float]:
    request: dict[str, str] | None = {"metadataPrefix": "oai_dc"}
    while request:
        seconds, body = engine.get("/oai?" + urlencode({"verb": "ListRecords"} | request), "text/xml")
        if (page := etree.fromstring(body).find("{*}ListRecords")) is None:
            raise SystemExit(f"the harvest failed: {body.decode():.1000}")
        yield seconds
        token = page.findtext("{*}resumptionToken")
        request = {"resumptionToken": token} if token else None


def _typical(times: Iterable[float], seconds: float) -> float:
    series, deadline = Series(), perf_counter() + seconds
    for each in times:
        series.seconds.append(each)
        if perf_counter() > deadline:
            break
    return series.typical()
