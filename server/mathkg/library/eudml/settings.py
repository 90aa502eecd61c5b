"""The limits of the EuDML search."""

from dataclasses import dataclass

from mathkg.model.errors import UsageError
from mathkg.model.settings import setting, setting_names


@dataclass(frozen=True)
class OpenSearchSettings:
    max_search_count: int = setting(1000, "Most results in a page of /api/search.")
    max_sorted_results: int = setting(100_000, "Most results that a query to /api/search may sort with sortBy.")

    def __post_init__(self) -> None:
        for name in ("max_search_count", "max_sorted_results"):
            if getattr(self, name) < 1:
                raise UsageError(f"{setting_names(name)} must be at least 1")
