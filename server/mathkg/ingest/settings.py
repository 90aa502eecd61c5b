"""How a store is written, and published to an engine."""

from dataclasses import dataclass

from mathkg.columns.settings import ColumnSettings
from mathkg.model.settings import require_at_least, setting
from mathkg.remote.engine.settings import EngineSettings


@dataclass(frozen=True)
class StoreSettings:
    heading = "Writing"

    keep_snapshots: int = setting(3, "Snapshots to keep, the current one included. Each older one allows a rollback.")
    write_wait: float = setting(10.0, "Seconds to wait for another writer to finish.")
    group_persons: bool | None = setting(
        None, "Whether names without an identifier are grouped into persons. A store remembers it, and begins with yes."
    )
    columns: ColumnSettings = ColumnSettings()
    max_journal_mb: int = setting(1000, "Megabytes of changes to keep for `mathkg publish`; beyond, it sends all.")

    @property
    def journal_bytes(self) -> int:
        return max(self.max_journal_mb, 0) * 1_000_000


@dataclass(frozen=True)
class PublishSettings:
    heading = "External engine"

    engine: EngineSettings = EngineSettings()
    publish_batch: int = setting(2000, "Triples to send to the engine in one request.")

    def __post_init__(self) -> None:
        require_at_least(1, self, "publish_batch")


@dataclass(frozen=True)
class ReportSettings:
    heading = "The report"

    max_reported_records: int = setting(100_000, "Most records of each kind of change that the report names.")

    def __post_init__(self) -> None:
        require_at_least(0, self, "max_reported_records")


@dataclass(frozen=True)
class DecisionSettings:
    heading = "Decisions"

    max_note_length: int = setting(2000, "Most characters in the note on a decision.")
    max_decisions_mb: int = setting(200, "Largest file of decisions to import, in megabytes.")

    def __post_init__(self) -> None:
        require_at_least(0, self, "max_note_length", "max_decisions_mb")
