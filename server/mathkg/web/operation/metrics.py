"""Prometheus metrics. Each process counts in files of its own, and whichever is asked adds them all up."""

import os
from collections.abc import Iterable
from functools import cache
from http import HTTPMethod
from pathlib import Path

from prometheus_client import CollectorRegistry, Counter, Histogram, generate_latest, values
from prometheus_client.core import GaugeMetricFamily, Metric
from prometheus_client.multiprocess import MultiProcessCollector
from prometheus_client.registry import Collector

from mathkg.store.manifest import Manifest
from mathkg.web.operation.visit import ROUTE, Visit

_METHODS = frozenset(method.value for method in HTTPMethod)
_SECONDS = (0.001, 0.0025, 0.005, 0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60)
_OUTCOMES = {200: "answered", 304: "answered", 422: "over_limit", 429: "rate_limited", 500: "failed", 503: "busy"}


class Meter:
    def __init__(self, folder: Path) -> None:
        os.environ["PROMETHEUS_MULTIPROC_DIR"] = str(folder)
        self.seat = 0
        """Names this process's files. One that replaces a dead process carries on in its files, so they stay few."""
        # The library looks for the variable only as it is imported.
        values.ValueClass = values.MultiProcessValue(lambda: self.seat)  # type: ignore[no-untyped-call]
        requests = Counter("mathkg_requests", "Requests answered.", ("route", "method", "status"), registry=None)
        seconds = Histogram("mathkg_request_seconds", "Time to answer.", ("route",), buckets=_SECONDS, registry=None)
        queries = Counter("mathkg_queries", "SPARQL queries by how they ended.", ("outcome",), registry=None)
        self._requests, self._seconds, self._queries = (
            cache(requests.labels),
            cache(seconds.labels),
            cache(queries.labels),
        )

    def count(self, visit: Visit) -> None:
        route, method = visit.environ.get(ROUTE) or "none", visit.environ.get("REQUEST_METHOD")
        self._requests(route, method if method in _METHODS else "other", visit.status).inc()
        self._seconds(route).observe(visit.seconds)
        if method != "OPTIONS" and _is_query(route, visit):
            self._queries(_OUTCOMES.get(visit.status, "refused")).inc()


def _is_query(route: str, visit: Visit) -> bool:
    if route == "/sparql":
        return visit.environ["REQUEST_METHOD"] == "POST" or "query=" in visit.environ["QUERY_STRING"]
    return route.startswith("/api/queries/<")


class _StoreCollector(Collector):
    def __init__(self, manifest: Manifest | None) -> None:
        self._manifest = manifest

    def collect(self) -> Iterable[Metric]:
        yield GaugeMetricFamily("mathkg_store_readable", "1 if the store can be read.", self._manifest is not None)
        if self._manifest:
            yield GaugeMetricFamily("mathkg_documents", "Documents in the store.", self._manifest.documents)
            yield GaugeMetricFamily("mathkg_revision", "The revision being served.", self._manifest.revision)


def exposition(manifest: Manifest | None) -> bytes:
    registry = CollectorRegistry()
    MultiProcessCollector(registry)  # type: ignore[no-untyped-call]
    registry.register(_StoreCollector(manifest))
    return generate_latest(registry)
