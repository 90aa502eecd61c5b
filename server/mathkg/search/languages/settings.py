"""The limits that all query languages share."""

from dataclasses import dataclass

from mathkg.model.settings import setting


@dataclass(frozen=True)
class SearchLimits:
    heading = "Limits on searches and other requests"

    max_search_length: int = setting(10_000, "Characters in a search string, an OAI filter or a CQL query.")
    max_search_depth: int = setting(60, "Levels of groups and operators inside one another in such a query.")


DEFAULT_LIMITS = SearchLimits()
