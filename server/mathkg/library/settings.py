"""How a store is written and asked."""

from dataclasses import dataclass
from pathlib import Path

from mathkg.model.errors import UsageError
from mathkg.model.settings import setting, setting_names


@dataclass(frozen=True)
class StoreSettings:
    keep_snapshots: int = setting(3, "Snapshots to keep, the current one included. Each older one allows a rollback.")
    write_wait: float = setting(10.0, "Seconds to wait for another writer to finish.")


@dataclass(frozen=True)
class ExplainSettings:
    explain_steps: int = setting(5000, "Applications of rules to try in explaining one triple.")


@dataclass(frozen=True)
class QuestionSettings:
    query_folder: Path | None = setting(None, "A folder of query files to offer by name, beside the shipped ones.")

    def __post_init__(self) -> None:
        if self.query_folder and not self.query_folder.is_dir():
            raise UsageError(f"{setting_names('query_folder')} must be a folder; {self.query_folder} is none")
