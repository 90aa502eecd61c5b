"""The next snapshot while it is being made. Nobody else sees it, so a crash costs nothing."""

from pathlib import Path

from pyoxigraph import Store

from mathkg.model.rdf.iris import Iris
from mathkg.store.files import clone
from mathkg.store.inventory import GRAPH_FOLDER, write_inventory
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
        self.store.backup(self.output / GRAPH_FOLDER)
        self.manifest.write(self.output)
        write_inventory(self.output, self.origin.inventory if self.origin else None)
        return self.output

    def close(self) -> None:
        """Oxigraph closes a store when the last reference to it goes."""
        del self.store
