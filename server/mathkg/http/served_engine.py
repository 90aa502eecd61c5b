"""The store as a server sees it through an engine: at the revision that the engine holds."""

import time
from contextlib import suppress
from pathlib import Path

from mathkg.http.served import ServedRepository
from mathkg.ingest.publish.writer import PublishingWriter
from mathkg.ingest.settings import PublishSettings, StoreSettings
from mathkg.ingest.transaction import Writer
from mathkg.model.errors import EngineUnavailableError, StoreError
from mathkg.model.rdf.iris import Iris
from mathkg.query.engine.view import EngineSnapshot
from mathkg.remote.engine.client import checked_url
from mathkg.remote.engine.layout import State
from mathkg.remote.engine.reading import Endpoint, HeldRevision
from mathkg.store.snapshot import Snapshot

_PATIENCE_SECONDS, _SECONDS_BETWEEN_LOOKS = 1, 0.05
"""A small publication ends within this time, and then nobody need be turned away."""


class EngineRepository(ServedRepository):
    """A served repository whose snapshots are read from an external engine."""

    def __init__(self, path: Path, url: str, settings: PublishSettings) -> None:
        super().__init__(path)
        self._local, self._settings = ServedRepository(path), settings
        self._endpoint = Endpoint(checked_url(url), settings.engine)
        self._held: EngineSnapshot | None = None

    def current(self) -> Snapshot:
        iris = self._local.current().iris
        state = self._settled_state(iris)
        with self._opening:
            if not self._held or self._held.engine.state != state:
                self._held = EngineSnapshot(self._snapshot_in(state), HeldRevision(self._endpoint, iris, state))
            return self._held

    def settled_time(self) -> str:
        """A harvester must come back for the writes that the engine has yet to get."""
        settled, held = super().settled_time(), self.current().manifest
        return settled if held.revision == self.revision() else min(settled, held.published)

    def follow(self) -> None:
        self._local.follow()

    def writer(self, settings: StoreSettings) -> Writer:
        self._endpoint.state(self._local.current().iris)  # If the engine is down, nothing is written.
        return PublishingWriter(self._local, settings, url=self._endpoint.url, publishing=self._settings)

    def _settled_state(self, iris: Iris) -> State:
        deadline = time.monotonic() + _PATIENCE_SECONDS
        while (state := self._endpoint.state(iris)) and state.under_way:
            if time.monotonic() > deadline:
                raise EngineUnavailableError("a publication to the engine is under way, or broke off: try again")
            time.sleep(_SECONDS_BETWEEN_LOOKS)
        if not state:
            raise EngineUnavailableError("the engine holds nothing of this store until `mathkg publish` has run")
        return state

    def _snapshot_in(self, state: State) -> Snapshot:
        if (newest := self._local.current()).manifest.token == state.token:
            return newest
        with suppress(StoreError):
            if (earlier := self.snapshot(state.revision)).manifest.token == state.token:
                return earlier
        raise EngineUnavailableError("the engine holds a revision that this store lacks: run `mathkg publish`")
