"""The settings of the private cache. They travel in the environment, so that every command and worker has them."""

import os
from dataclasses import dataclass
from pathlib import Path

from mathkg.model.errors import UsageError
from mathkg.model.settings import require_at_least, setting, variable_of

_FOLDER, _MEGABYTES = variable_of("cache_folder"), variable_of("max_cache_mb")


@dataclass(frozen=True)
class CacheSettings:
    heading = "A read-only store"

    cache_folder: Path | None = setting(None, "Where to build dumps and indexes. By default the user's cache folder.")
    max_cache_mb: int = setting(20_000, "Megabytes to keep there, for all read-only stores together.")

    def __post_init__(self) -> None:
        require_at_least(1, self, "max_cache_mb")

    @classmethod
    def from_environment(cls) -> "CacheSettings":
        folder, megabytes = os.environ.get(_FOLDER), os.environ.get(_MEGABYTES)
        try:
            return cls(Path(folder) if folder else None, int(megabytes or cls.max_cache_mb))
        except ValueError:
            raise UsageError(f"{_MEGABYTES} must be a whole number") from None

    def to_environment(self) -> None:
        os.environ[_MEGABYTES] = str(self.max_cache_mb)
        if self.cache_folder:
            os.environ[_FOLDER] = str(self.cache_folder.absolute())
