"""Which quads each write touched, kept while an engine holds a snapshot of the store.

``STORE/journal/000008.nq`` is N-Quads under a comment that says which write it is. It does not say whether a quad came
or went: the snapshot that is being published does, so repeating a journal is harmless.
"""

import json
import shutil
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from pathlib import Path
from tempfile import TemporaryFile
from typing import IO

from pyoxigraph import NamedNode, Quad, RdfFormat, parse

from mathkg.model.rdf.ntriples import Fact, lines
from mathkg.model.settings import setting_names
from mathkg.store.draft import Draft
from mathkg.store.files import sync
from mathkg.store.manifest import Manifest

_SMALL_BYTES, _SMALL_WRITES_BETWEEN_TRIMS = 1 << 16, 100
_LIMIT = setting_names("max_journal_mb")


class GapError(Exception):
    """The journal does not lead from one snapshot to the other. The text says why."""


class Touched:
    """The quads that one write touches. Beyond ``room`` bytes, they are no longer noted."""

    def __init__(self, folder: Path, room: int) -> None:
        self.spool = TemporaryFile(dir=folder) if room else None  # noqa: SIM115  It lives as long as the write.
        self._room = room

    def note(self, facts: Iterable[Fact], graph: NamedNode | None) -> None:
        if self.spool and self._fits(len(text := lines(facts, graph).encode())):
            self.spool.write(text)

    def note_file(self, quads: IO[bytes]) -> None:
        """Note all the N-Quads that were written to a file."""
        if self.spool and self._fits(quads.tell()):
            quads.seek(0)
            shutil.copyfileobj(quads, self.spool)

    def close(self) -> None:
        if self.spool:
            self.spool.close()
        self.spool = None

    def _fits(self, size: int) -> bool:
        self._room -= size
        if self._room < 0:
            self.close()
        return self._room >= 0


@dataclass(frozen=True)
class _Heading:
    token: str
    origin: int
    """The revision that the write started from: the one before it, except in a rollback."""
    origin_token: str
    gap: str = ""
    """Why the quads are missing, if they are."""


class Journal:
    """The log of the quads that each write touched, from which ``mathkg publish`` sends only the changes."""

    def __init__(self, store: Path) -> None:
        self._folder = store / "journal"

    def start(self) -> None:
        self._folder.mkdir(exist_ok=True)

    def stop(self) -> None:
        shutil.rmtree(self._folder, ignore_errors=True)

    def is_kept(self) -> bool:
        return self._folder.is_dir()

    def record(self, draft: Draft, touched: Touched, most_bytes: int) -> None:
        """To be called before the write is published. It replaces what a crashed write of that revision left."""
        write, origin = draft.manifest, draft.origin.manifest if draft.origin else None
        heading = _Heading(write.token, origin.revision if origin else 0, origin.token if origin else "")
        if not touched.spool:
            cause = f"began before the first publication, or exceeded {_LIMIT}" if origin else "rebuilt the store"
            heading = replace(heading, gap=f"revision {write.revision} ({write.action}) {cause}")
        path = self._path(write.revision)
        with suppress(FileNotFoundError):  # Without the folder, no journal is kept.
            with path.open("wb") as file:
                file.write(f"# {json.dumps(asdict(heading))}\n".encode())
                if touched.spool:
                    touched.spool.seek(0)
                    shutil.copyfileobj(touched.spool, file)
            sync(path)
            if path.stat().st_size > _SMALL_BYTES or write.revision % _SMALL_WRITES_BETWEEN_TRIMS == 0:
                self._trim(most_bytes)

    def touched(self, revision: int, tokens: Iterable[str], current: Manifest) -> Iterator[Quad]:
        """At least the quads in which ``current`` differs from the snapshots with ``tokens``, from ``revision`` on."""
        known, steps = {current.token}, []
        for step, heading in self._back_to(revision, current.revision):
            if heading.gap:
                raise GapError(heading.gap)
            known |= {heading.token, heading.origin_token}
            steps.append(step)
        if not known.issuperset(tokens):
            raise GapError("the engine holds a snapshot that this store never had, as after restoring a backup")
        for step in steps:
            try:
                yield from parse(path=self._path(step), format=RdfFormat.N_QUADS, lenient=True)
            except (OSError, SyntaxError) as error:
                raise GapError(f"the journal of revision {step} cannot be read ({error})") from error

    def keep_from(self, revision: int, current: int) -> None:
        """Delete what no publication from ``revision`` on can need."""
        with suppress(GapError):
            for step, _ in self._back_to(revision, current):
                revision = min(revision, step - 1)
        for path in self._files():
            if int(path.stem) <= revision:
                path.unlink(missing_ok=True)

    def _back_to(self, revision: int, current: int) -> Iterator[tuple[int, _Heading]]:
        """The writes after ``revision``, newest first, and the earlier ones that a rollback among them undid."""
        while current > revision:
            heading = self._heading(current)
            yield current, heading
            revision, current = min(revision, heading.origin or revision), current - 1

    def _heading(self, revision: int) -> _Heading:
        try:
            with self._path(revision).open("rb") as file:
                return _Heading(**json.loads(file.readline().removeprefix(b"#")))
        except (OSError, ValueError, TypeError) as error:
            causes = f"the store was restored or not yet published then, or the journal outgrew {_LIMIT}"
            raise GapError(f"there is no journal of revision {revision}: {causes}") from error

    def _trim(self, most_bytes: int) -> None:
        """The oldest go first."""
        for path in sorted(self._files(), key=lambda path: -int(path.stem)):
            if (most_bytes := most_bytes - path.stat().st_size) < 0:
                path.unlink()

    def _files(self) -> list[Path]:
        return [path for path in self._folder.glob("*.nq") if path.stem.isdecimal()]

    def _path(self, revision: int) -> Path:
        return self._folder / f"{revision:06}.nq"
