"""How a store is written."""

from dataclasses import dataclass

from mathkg.model.settings import setting


@dataclass(frozen=True)
class StoreSettings:
    keep_snapshots: int = setting(3, "Snapshots to keep, the current one included. Each older one allows a rollback.")
    write_wait: float = setting(10.0, "Seconds to wait for another writer to finish.")
