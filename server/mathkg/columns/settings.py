"""What work on the columns may take."""

from contextlib import AbstractContextManager
from dataclasses import dataclass

from mathkg.columns.database import within_limits
from mathkg.model.errors import LimitError
from mathkg.model.settings import require_at_least, setting, setting_names


@dataclass(frozen=True)
class ColumnSettings:
    heading = "Writing"

    write_memory_mb: int = setting(1000, "Megabytes of memory for a large write's rules and columns; more is quicker.")
    write_disk_mb: int = setting(50_000, "Megabytes of temporary files for them; 0 for no limit.")

    def __post_init__(self) -> None:
        require_at_least(200, self, "write_memory_mb")
        require_at_least(0, self, "write_disk_mb")

    def enforced(self) -> AbstractContextManager[None]:
        return within_limits(
            LimitError(f"this needs more memory than {setting_names('write_memory_mb')} allows"),
            LimitError(f"this needs more temporary files than {setting_names('write_disk_mb')} allows"),
        )
