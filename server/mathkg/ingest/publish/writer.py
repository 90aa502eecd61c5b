"""Writes that count as done only when an engine has them too."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from mathkg.ingest.publish import publish
from mathkg.ingest.settings import PublishSettings
from mathkg.ingest.transaction import Writer
from mathkg.model.errors import EngineAnswerError, MathkgError, StoreBusyError

_SECONDS_BETWEEN_TRIES = 0.05


@dataclass(frozen=True)
class PublishingWriter(Writer):
    """A writer that sends each write on to an external engine."""

    url: str = field(kw_only=True)
    publishing: PublishSettings = field(kw_only=True)

    @contextmanager
    def locked(self) -> Iterator[Path]:
        """The next write need not wait for the engine, and one publication may carry several."""
        with super().locked() as work:
            yield work
        try:
            self._publish()
        except MathkgError as error:
            raise EngineAnswerError(
                "the write is stored, so do not repeat it, but the engine lacks it until `mathkg publish` has run"
            ) from error

    def _publish(self) -> None:
        deadline = time.monotonic() + self.publishing.engine.engine_timeout
        while True:
            try:
                publish(self.repository, self.url, self.publishing)
                return
            except StoreBusyError:
                if time.monotonic() > deadline:
                    raise
                time.sleep(_SECONDS_BETWEEN_TRIES)
