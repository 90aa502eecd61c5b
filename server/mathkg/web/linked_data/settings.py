"""The settings of Linked Data."""

from dataclasses import dataclass

from mathkg.model.settings import require_at_least, setting


@dataclass(frozen=True)
class LinkedDataSettings:
    heading = "Pages, Linked Data and downloads"

    links_per_page: int = setting(200, "Incoming links in one page of a resource's description.")

    def __post_init__(self) -> None:
        require_at_least(1, self, "links_per_page")
