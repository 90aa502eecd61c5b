"""The limits of mathkg's own JSON routes."""

from dataclasses import dataclass

from mathkg.model.settings import require_at_least, setting


@dataclass(frozen=True)
class ApiLimits:
    heading = "Limits on searches and other requests"

    max_migrated_codes: int = setting(10_000, "Most codes in one request to /api/msc/migrate.")
    max_suggestion_text: int = setting(20_000, "Most characters in a text sent to /api/msc/suggest.")
    max_similar_results: int = setting(100, "Most results from /api/similar and /api/msc/suggest.")

    def __post_init__(self) -> None:
        require_at_least(1, self, "max_migrated_codes")
