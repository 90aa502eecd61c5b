"""The next snapshot while it is being made. Nobody else sees it, so a crash costs nothing."""

import gc
import shutil
from contextlib import suppress
from pathlib import Path

from pyoxigraph import Store

from mathkg.model.rdf.iris import Iris
from mathkg.store.files import clone, contents, has_hard_links
from mathkg.store.inventory import GRAPH_FOLDER, INDEX_FOLDER, write_inventory
from mathkg.store.manifest import Manifest
from mathkg.store.snapshot import GraphView, Snapshot


class Draft(GraphView):
    """The next snapshot while a write is making it."""

    def __init__(self, folder: Path, manifest: Manifest, origin: Snapshot | None) -> None:
        """Start as a copy of ``origin``, or empty."""
        self.folder = folder
        self.manifest = manifest
        self.origin = origin
        self.output = folder / "snapshot"
        """Becomes the published snapshot."""
        self.output.mkdir()
        if origin:
            clone(origin.path / GRAPH_FOLDER, folder / GRAPH_FOLDER)
        super().__init__(Store(folder / GRAPH_FOLDER), Iris(manifest.base_url))

    def seal(self) -> Path:
        self.store.flush()
        if has_hard_links(self.folder):
            self.store.backup(self.output / GRAPH_FOLDER)
        else:
            self._close_and_move_graph()
        self.manifest.write(self.output)
        self._share_index()
        write_inventory(self.output, self.origin.inventory if self.origin else None)
        return self.output

    def close(self) -> None:
        """Oxigraph closes a store when the last reference to it goes."""
        vars(self).pop("store", None)

    def _close_and_move_graph(self) -> None:
        """RocksDB's checkpoint fails on most of the errors by which a file system refuses a link."""
        self.close()
        gc.collect()
        Store(graph := self.folder / GRAPH_FOLDER)  # This fails if it is still open, and so might still change.
        for file in (*graph.glob("LOG*"), graph / "LOCK", graph / "IDENTITY"):
            file.unlink(missing_ok=True)
        graph.rename(self.output / GRAPH_FOLDER)

    def _share_index(self) -> None:
        """Tantivy lets only the owner read its JSON files. They get the mode that the umask gave the others."""
        (model := self.folder / "mode").touch()
        with suppress(OSError):  # A file system without modes.
            for path in contents(self.output / INDEX_FOLDER):
                if path.suffix == ".json":
                    shutil.copymode(model, path)
