"""The store as a server sees it: it may not exist yet, and it changes while nobody is asking."""

import gc
import time
from contextlib import suppress
from pathlib import Path
from threading import Thread

from mathkg.model.errors import StoreAccessError, StoreError
from mathkg.search.text_index import has_own_index
from mathkg.store.inventory import GRAPH_FOLDER, Inventory
from mathkg.store.manifest import Manifest
from mathkg.store.repository import Repository, check_locks
from mathkg.store.snapshot import Snapshot

_SECONDS_BETWEEN_LOOKS = 1


class ServedRepository(Repository):
    """A repository as a server uses it: it follows new snapshots, and serves the sample until there is a store."""

    def __init__(self, path: Path, stand_in: Path | None = None) -> None:
        """The store in ``stand_in`` is served until the first load makes the one in ``path``."""
        super().__init__(path)
        self._stand_in = Repository(stand_in) if stand_in else None
        self._counted = (-1, 0)

    def manifest(self) -> Manifest | None:
        """Checks the store without opening it. None if a load has yet to make it."""
        if revision := self.revision():
            manifest = Manifest.read(self.folder_of(revision))
            check_locks(self.folder_of(revision))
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

    def table_files(self) -> int:
        """How many files the current graph has, each of which a reader keeps open. This does not open the store."""
        with suppress(StoreError):  # Then the last count stands.
            if (revision := self.revision()) != self._counted[0]:
                source = self._stand_in if self._stand_in and not revision else self
                names = Inventory(source.folder_of(source.revision())).entries
                self._counted = (revision, sum(name.startswith(GRAPH_FOLDER) for name in names))
        return self._counted[1]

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
                if has_own_index(snapshot):
                    snapshot.inventory.check_index()
        except (StoreAccessError, OSError):
            pass  # It says nothing against the files, and those that are open still serve.
        except StoreError:
            with self._opening:
                self._open = None
