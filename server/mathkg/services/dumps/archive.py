"""The whole library as N-Quads, from which ``mathkg restore`` makes the same library again."""

from pathlib import Path
from typing import IO, cast

from pyoxigraph import RdfFormat, serialize

from mathkg.graph.archive import ArchiveDescription, description_quads
from mathkg.graph.exact_quads import exact_copies
from mathkg.graph.rebuild import named_graphs
from mathkg.model.errors import StoreError
from mathkg.model.rdf.archive import Checksum
from mathkg.services.output_file import output_file
from mathkg.store.inventory import INDEX_FOLDER
from mathkg.store.repository import OWN_WEIGHTS
from mathkg.store.snapshot import Snapshot


def save_archive(snapshot: Snapshot, path: Path) -> None:
    """Write the archive to a file, all of it or nothing. A name in ``.gz`` compresses."""
    with output_file(path) as output:
        write_archive(snapshot, output)


def write_archive(snapshot: Snapshot, output: IO[bytes]) -> None:
    """Write the archive's description, every quad of every graph, and last the checksum."""
    inventory = snapshot.inventory
    # A damaged file can give wrong quads, and the archive's checksum would then vouch for them.
    inventory.check_every_byte(name for name in inventory.entries if not name.startswith(INDEX_FOLDER))
    checksum = Checksum()
    lines = cast(IO[bytes], _ArchiveOutput(output, checksum))
    serialize(description_quads(_description(snapshot)), lines, RdfFormat.N_QUADS)
    snapshot.store.dump(lines, RdfFormat.N_QUADS)
    output.write(checksum.statement())
    output.flush()


def _description(snapshot: Snapshot) -> ArchiveDescription:
    empty = [graph for graph in named_graphs(snapshot) if next(snapshot.quads(None, None, None, graph), None) is None]
    return ArchiveDescription(snapshot.manifest, empty, _own_weights(snapshot.path.parents[1] / OWN_WEIGHTS))


def _own_weights(path: Path) -> str | None:
    try:
        return path.read_bytes().decode()
    except FileNotFoundError:
        return None
    except (OSError, UnicodeError) as error:
        raise StoreError(f"{path} cannot be read ({error}): train the matcher again, or delete the file") from error


class _ArchiveOutput:
    """An output for N-Quads that adds the exact copies, and keeps the checksum of all that it writes."""

    def __init__(self, output: IO[bytes], checksum: Checksum) -> None:
        self._output = output
        self._checksum = checksum
        self._unfinished = b""

    def write(self, text: bytes) -> int:
        whole, line_end, self._unfinished = (self._unfinished + text).rpartition(b"\n")
        whole += line_end
        whole += exact_copies(whole)
        self._output.write(whole)
        self._checksum.write(whole)
        return len(text)

    def flush(self) -> None:
        self._output.flush()
