"""What the writer and the reader of an archive agree on: its format, its own graph and its checksum."""

import zlib
from dataclasses import dataclass
from typing import IO, cast

from pyoxigraph import Literal, NamedNode, Quad, RdfFormat, Store

from mathkg.model.rdf.vocabulary import term

ARCHIVE_FORMAT = 1
ARCHIVE = NamedNode("https://w3id.org/mathkg/archive")
"""The graph in which an archive describes itself, and the subject of that description. No store has such a graph."""
FORMAT, QUAD_COUNT, CHECKSUM = term("mkg:archiveFormat"), term("mkg:quadCount"), term("mkg:checksum")
EXACT_QUAD = term("mkg:exactQuad")


@dataclass
class Checksum:
    """The number of lines written to it, and the sum of their CRC-32s. A sum does not depend on their order."""

    lines: int = 0
    total: int = 0
    _unfinished: bytes = b""

    @classmethod
    def of(cls, store: Store) -> "Checksum":
        """The checksum of a store's quads, each as a line of canonical N-Quads."""
        checksum = cls()
        store.dump(cast(IO[bytes], checksum), RdfFormat.N_QUADS)
        return checksum

    def write(self, text: bytes) -> int:
        *lines, self._unfinished = (self._unfinished + text).split(b"\n")
        self.lines += len(lines)
        self.total += sum(map(zlib.crc32, lines))
        return len(text)

    def flush(self) -> None:
        """Oxigraph calls this on whatever it writes to."""

    def statement(self) -> bytes:
        """The two lines that end an archive. They speak of all its other lines."""
        values = {QUAD_COUNT: Literal(self.lines), CHECKSUM: Literal(str(self.total))}
        return "".join(f"{Quad(ARCHIVE, name, value, ARCHIVE)} .\n" for name, value in values.items()).encode()
