"""Which named queries are served, and in pages of what size."""

from dataclasses import dataclass

from mathkg.model.errors import UsageError
from mathkg.model.settings import setting, setting_names
from mathkg.query.settings import NamedQuerySettings


@dataclass(frozen=True)
class NamedQueryRouteSettings(NamedQuerySettings):
    query_page: int = setting(100, "Rows in a page of /api/queries, unless the client asks otherwise.")
    max_query_page: int = setting(10_000, "Most rows in a page of /api/queries.")

    def __post_init__(self) -> None:
        super().__post_init__()
        if not 1 <= self.query_page <= self.max_query_page:
            raise UsageError(f"{setting_names('query_page')} must be from 1 to {setting_names('max_query_page')}")
