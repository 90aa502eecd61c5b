"""The limits of ``/reconcile``."""

from dataclasses import dataclass

from mathkg.model.errors import UsageError
from mathkg.model.settings import setting, setting_names


@dataclass(frozen=True)
class ReconcileSettings:
    heading = "Citation matching and reconciliation"

    max_reconcile_batch: int = setting(100, "Most queries in one request to /reconcile.")
    max_reconcile_candidates: int = setting(100, "Most candidates that one query to /reconcile may ask for.")
    max_reconcile_text: int = setting(5000, "Most characters in one query to /reconcile, with its properties.")
    max_reconcile_ids: int = setting(1000, "Most entities in one data extension request to /reconcile.")

    def check(self, name: str, size: int, what: str) -> None:
        if size > (most := getattr(self, name)):
            raise UsageError(f"{size} {what} are more than the {most} that {setting_names(name)} allows")
