"""The limits of the zbMATH REST API. The defaults are zbMATH's own."""

from dataclasses import dataclass

from mathkg.model.settings import setting


@dataclass(frozen=True)
class ZbmathSettings:
    heading = "zbMATH and Scholix APIs"

    max_zbmath_page: int = setting(500, "Most results in one answer of the zbMATH REST API.")
    max_zbmath_window: int = setting(10_000, "How many hits of a zbMATH REST search can be paged through.")
    max_bibtex_entries: int = setting(1000, "Most entries in one answer of /bibtexoutput/.")
