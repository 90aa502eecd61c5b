"""How a store is written and asked."""

from dataclasses import dataclass

from mathkg.model.settings import setting


@dataclass(frozen=True)
class StoreSettings:
    keep_snapshots: int = setting(3, "Snapshots to keep, the current one included. Each older one allows a rollback.")
    write_wait: float = setting(10.0, "Seconds to wait for another writer to finish.")


@dataclass(frozen=True)
class ExplainSettings:
    explain_steps: int = setting(5000, "Applications of rules to try in explaining one triple.")
