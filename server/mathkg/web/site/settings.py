"""The settings of the pages."""

from dataclasses import dataclass

from mathkg.model.settings import setting


@dataclass(frozen=True)
class SiteSettings:
    heading = "Pages, Linked Data and downloads"

    max_exported_records: int = setting(10_000, "Most records in one file from /search/export.")
