"""The limits of the EuDML services."""

from dataclasses import dataclass

from mathkg.model.settings import require_at_least, setting


@dataclass(frozen=True)
class OpenSearchSettings:
    heading = "EuDML"

    max_search_count: int = setting(1000, "Most results in a page of /api/search.")
    max_sorted_results: int = setting(100_000, "Most results that a query to /api/search may sort with sortBy.")

    def __post_init__(self) -> None:
        require_at_least(1, self, "max_search_count", "max_sorted_results")


@dataclass(frozen=True)
class RestSettings:
    heading = "EuDML"

    eudml_rate_limit: float = setting(50.0, "Requests a second that one client may send to /api/rest/; 0 for no limit.")
    max_eudml_body_kb: int = setting(2000, "Largest request to /api/rest/.")
    max_eudml_batch: int = setting(1000, "Most items in one request to /api/rest/.")
    eudml_similar_items: int = setting(10, "How many similar documents /api/rest/similarItems gives for each.")

    def __post_init__(self) -> None:
        require_at_least(0, self, "eudml_rate_limit")
        require_at_least(1, self, "max_eudml_body_kb", "max_eudml_batch", "eudml_similar_items")
