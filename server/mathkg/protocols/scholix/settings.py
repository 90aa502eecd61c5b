"""The limits of the Scholix API."""

from dataclasses import dataclass

from mathkg.model.settings import require_at_least, setting


@dataclass(frozen=True)
class ScholixSettings:
    heading = "zbMATH and Scholix APIs"

    max_scholix_page: int = setting(1000, "Most links in a page of /scholix/v3/links.")

    def __post_init__(self) -> None:
        require_at_least(1, self, "max_scholix_page")
