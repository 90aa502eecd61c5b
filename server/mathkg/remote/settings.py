"""How mathkg behaves towards other servers."""

from dataclasses import dataclass
from pathlib import Path

from mathkg.model.errors import UsageError
from mathkg.model.settings import setting, setting_names


@dataclass(frozen=True)
class RemoteSettings:
    catalogue: Path | None = setting(None, "A catalogue of downloads to use in place of the shipped one.")
    contact: str | None = setting(None, "An e-mail address or URL at which other servers' operators can reach you.")
    remote_timeout: float = setting(60.0, "Seconds that another server may stay silent.")
    download_timeout: float = setting(6 * 3600.0, "Seconds that one download may take.")
    max_download_mb: int = setting(20_000, "Megabytes that one download may have.")

    def __post_init__(self) -> None:
        for name in ("remote_timeout", "download_timeout", "max_download_mb"):
            if not getattr(self, name) > 0:
                raise UsageError(f"{setting_names(name)} must be above 0")
