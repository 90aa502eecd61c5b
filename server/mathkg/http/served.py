"""The store as a server sees it: it may not exist yet, and it changes while nobody is asking."""

import gc
import time
from contextlib import suppress
from pathlib import Path
from threading import Thread

from mathkg.model.errors import StoreError
from mathkg.search.building import is_usable
from mathkg.store.inventory import INDEX_FOLDER, Inventory
from mathkg.store.manifest import Manifest
from mathkg.store.repository import Repository
from mathkg.store.snapshot import Snapshot

_SECONDS_BETWEEN_LOOKS = 1


class ServedRepository(Repository):
    """A repository as a server uses it: it follows new snapshots, and serves the sample until there is a store."""

    def __init__(self, path: Path, stand_in: Path | None = None) -> None:
        """The store in ``stand_in`` is served until the first load makes the one in ``path``."""
        super().__init__(path)
        self._stand_in = Repository(stand_in) if stand_in else None

    def manifest(self) -> Manifest | None:
        """Checks the store without opening it. None if a load has yet to make it."""
        if revision := self.revision():
            manifest = Manifest.read(self.folder_of(revision))
            Inventory(self.folder_of(revision)).check_graph()
            return manifest
        if self.path.is_file():
            raise StoreError(f"{self.path} is a file, and a store is a folder: make one with `mathkg load`")
        self._refuse_unrelated_folder()
        return None

    def current(self) -> Snapshot:
        if (stand_in := self._stand_in) and not self.revision():
            return stand_in.current()
        self._stand_in = None
        return super().current()

    def follow(self) -> None:
        """Move to each new snapshot even when idle, because an open one cannot be cleared away."""
        Thread(target=self._follow, name="snapshot follower", daemon=True).start()

    def _follow(self) -> None:
        token = None
        while True:
            time.sleep(_SECONDS_BETWEEN_LOOKS)
            with suppress(StoreError):  # Requests report it.
                if self._open and (newest := self.current().manifest.token) != token:
                    token = newest
                    gc.collect()  # The traceback of a failed request can hold the old one in a cycle.
            self._let_go_if_damaged()

    def _let_go_if_damaged(self) -> None:
        """The next request opens it again, and reports what is wrong."""
        try:
            if snapshot := self._open:
                snapshot.inventory.check_graph()
                if is_usable(snapshot.path / INDEX_FOLDER):
                    snapshot.inventory.check_index()
        except (StoreError, OSError):
            with self._opening:
                self._open = None
