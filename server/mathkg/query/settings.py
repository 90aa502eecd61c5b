"""What a query may do, and how many may run."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from mathkg.model.errors import LimitError, UsageError
from mathkg.model.settings import require_at_least, setting, setting_names

_TIMEOUT = "Seconds that a query may run; 0 for no limit."
_MEMORY = "Megabytes of memory that a query may take; 0 for no limit."
_RESULT = "Megabytes that a query's result may have; 0 for no limit."
_EXCESSES = {
    "query_timeout": "the query timed out: it ran for more than {:g} s",
    "query_memory_mb": "the query needs more than {} MB of memory",
    "query_result_mb": "the result is larger than {} MB",
    "query_disk_mb": "the query needs more than {} MB of temporary files",
}


@dataclass(frozen=True)
class NamedQuerySettings:
    heading = "Named queries"

    query_folder: Path | None = setting(None, "A folder of query files to offer by name, beside the shipped ones.")

    def __post_init__(self) -> None:
        if self.query_folder and not self.query_folder.is_dir():
            raise UsageError(f"{setting_names('query_folder')} must be a folder; {self.query_folder} is none")


@dataclass(frozen=True)
class QueryLimits:
    heading = "SPARQL"

    query_timeout: float = setting(30.0, _TIMEOUT)
    query_memory_mb: int = setting(1024, _MEMORY)
    query_result_mb: int = setting(256, _RESULT)
    query_disk_mb: int = setting(
        2048, "Megabytes of temporary files that a query on the columns may take; 0 for no limit."
    )
    evaluator: Literal["auto", "oxigraph", "columns"] = setting(
        "auto", "Who runs a query: whichever is quicker, only Oxigraph, or the columns wherever they can."
    )
    query_nesting: int = setting(200, "How deep the brackets of a query may nest.")
    query_search_hits: int = setting(500_000, "Hits that one mkg:search may have.")
    service_host: tuple[str, ...] = setting((), "A host, or host:port, that SERVICE may call. Repeat it for several.")

    def __post_init__(self) -> None:
        require_at_least(0, self, "query_timeout", "query_memory_mb", "query_result_mb", "query_disk_mb")
        require_at_least(1, self, "query_nesting", "query_search_hits")

    def beyond(self, name: str) -> LimitError:
        """The refusal of a query that exceeds the limit of this name."""
        return LimitError(f"{_EXCESSES[name].format(getattr(self, name))}, the limit of {setting_names(name)}")


@dataclass(frozen=True)
class OwnerLimits(QueryLimits):
    """Whoever has the store's files may spend what they like on it."""

    query_timeout: float = setting(0.0, _TIMEOUT)
    query_memory_mb: int = setting(0, _MEMORY)
    query_result_mb: int = setting(0, _RESULT)


@dataclass(frozen=True)
class SparqlSettings:
    heading = "SPARQL"

    limits: QueryLimits = QueryLimits()
    query_workers: int = setting(4, "Queries that each server process runs at once.")
    query_queue: int = setting(20, "Queries that may wait for a worker, in each server process.")
    query_request_kb: int = setting(1024, "Kilobytes that the body of a request to /sparql may have.")
    query_cache_mb: int = setting(64, "Megabytes of recent results that each server process keeps; 0 for none.")

    def __post_init__(self) -> None:
        require_at_least(1, self, "query_workers", "query_request_kb")
        require_at_least(0, self, "query_queue", "query_cache_mb")
