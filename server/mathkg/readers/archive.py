"""Reading the archive that ``mathkg dump --all`` wrote, and telling whether it is whole.

It is read as bytes, since the other readers' text layer mends its input, and an archive must come back unchanged.
"""

import re
import sys
from collections import deque
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from pyoxigraph import Literal, NamedNode, Quad, RdfFormat, Store, parse

from mathkg.model.errors import InputError, Place
from mathkg.model.rdf.archive import ARCHIVE, ARCHIVE_FORMAT, CHECKSUM, EXACT_QUAD, FORMAT, QUAD_COUNT, Checksum
from mathkg.model.rdf.vocabulary import compact
from mathkg.readers.files.input_file import InputFile
from mathkg.readers.files.walk import files_in
from mathkg.readers.options import ReadLimits, ReadOptions

_PIECE_BYTES = 1 << 20
_MOST_BYTES_PER_CHARACTER = 4
_OWN_GRAPH = str(ARCHIVE).encode()
_OPENINGS = re.compile(rb'(<<\()|<[^>]*+>|"(?:[^"\\]|\\.)*+"')
"""Finds where triple terms begin, and steps over IRIs and literals: ``a<<(b+c)`` is common in mathematics."""
_NO_ARCHIVE = (
    "the file ends without the description that `mathkg dump --all` writes, so it is no archive, or only a part of "
    "one; an ordinary dump is for `mathkg load`"
)


@contextmanager
def opened_archive(path: Path, limits: ReadLimits) -> Iterator["ArchiveFile"]:
    """The archive in a file, compressed or not, or with ``-`` on standard input."""
    is_piped = path == Path("-")
    name = "standard input" if is_piped else str(path).encode(errors="replace").decode()
    if not is_piped and path.is_dir():
        raise InputError(Place(name), "this is a folder, not an archive; a backup is used as it is, with --store")
    with ExitStack() as stack:
        try:
            raw = stack.enter_context(open(sys.stdin.fileno() if is_piped else path, "rb", 0, closefd=not is_piped))
            files = files_in(raw, name, ReadOptions(limits=limits), lambda name, size: None)
            stack.callback(files.close)
            file = next(files, None)
        except OSError as error:
            raise InputError(Place(name), error.strerror or str(error)) from error
        if not isinstance(file, InputFile) or not file.head_bytes:
            raise InputError(Place(name), "it is empty")
        yield ArchiveFile(file)


class ArchiveFile:
    """An archive that has been read through once, which finds most faults before anything is written."""

    def __init__(self, file: InputFile) -> None:
        self.file = file
        self._own = Store()
        self._as_written = Checksum()
        for first, piece in self._numbered_pieces():
            self._check_text(first, piece)
            self._as_written.write(piece)
            if _OWN_GRAPH in piece:
                self._take_description(first, piece)
        self._stated = self._stated_checksum()
        if self._as_written.lines < self._stated.lines:
            raise self._mismatch(self._as_written)

    @property
    def description(self) -> list[Quad]:
        """The quads of the archive's own graph, less the copies of other quads, which can be many."""
        return list(self._own)

    @property
    def description_place(self) -> Place:
        return self.file.at(f"graph {ARCHIVE}")

    @property
    def is_as_written(self) -> bool:
        """Whether it has the very lines that were dumped, in any order. If not, it was rewritten or damaged."""
        return self._as_written == self._stated

    def pieces(self) -> Iterator[tuple[bytes, int, int]]:
        """Runs of whole lines, each with how many bytes of the file have been read, and of how many."""
        disk = self.file.origin.disk
        return ((piece, disk.tell(), disk.size) for _, piece in self._numbered_pieces())

    def check_loaded(self, store: Store) -> None:
        """Refuse the archive unless ``store``, which was given all its lines, holds the quads that were dumped."""
        if (loaded := Checksum.of(store)) != self._stated:
            raise self.syntax_error() or self._mismatch(loaded)

    def syntax_error(self) -> InputError | None:
        """The first fault that a strict parser finds. Looking for it takes another pass through the file."""
        for first, piece in self._numbered_pieces():
            try:
                deque(parse(piece, RdfFormat.N_QUADS), maxlen=0)
            except SyntaxError as error:
                return self._invalid(first + (error.lineno or 1) - 1, error)
        return None

    def _numbered_pieces(self) -> Iterator[tuple[int, bytes]]:
        """Runs of whole lines, each with the number of its first."""
        stream, limits, first = self.file.open(), self.file.options.limits, 1
        longest = _MOST_BYTES_PER_CHARACTER * max(limits.max_record_chars, 0) + 1
        while True:
            try:
                piece = stream.read(_PIECE_BYTES)
                piece += (rest := stream.readline(longest))
            except InputError as error:
                raise InputError(self.file.at(f"line {first} or later"), error.cause) from error
            if not piece:
                return
            if len(rest) == longest:
                limits.check_record(self._line(first + piece.count(b"\n", 0, -1)), longest)
            piece = piece.removeprefix(b"\xef\xbb\xbf") if first == 1 else piece
            yield first, piece if piece.endswith(b"\n") else piece + b"\n"
            first += piece.count(b"\n")

    def _check_text(self, first: int, piece: bytes) -> None:
        limits = self.file.options.limits
        try:
            piece.decode()
        except UnicodeDecodeError as error:
            place = self._line(first + piece.count(b"\n", 0, error.start))
            raise InputError(place, "this is not UTF-8 text, so the file is damaged or no archive") from error
        if len(piece) > limits.max_record_chars or piece.count(b"<<(") > limits.max_nesting_depth:
            for number, line in enumerate(piece.split(b"\n"), first):
                limits.check_record(self._line(number), len(line.decode()))
                if b"<<(" in line and _OPENINGS.findall(line).count(b"<<(") > limits.max_nesting_depth:
                    raise limits.refusal(self._line(number), "nested too deeply", "max_nesting_depth")

    def _take_description(self, first: int, piece: bytes) -> None:
        for number, line in enumerate(piece.split(b"\n"), first):
            if _OWN_GRAPH in line:
                try:
                    quads = [quad for quad in parse(line, RdfFormat.N_QUADS) if quad.graph_name == ARCHIVE]
                except SyntaxError as error:
                    raise self._invalid(number, error) from error
                self._own.extend(quad for quad in quads if quad.predicate != EXACT_QUAD)
                # At once, because the rest of a newer archive may not make sense here.
                if any(quad.predicate == FORMAT for quad in quads) and (found := self._number(FORMAT)) > ARCHIVE_FORMAT:
                    cause = f"it has archive format {found}, and this mathkg reads up to {ARCHIVE_FORMAT}"
                    raise InputError(self._line(number), f"{cause}: upgrade mathkg")

    def _stated_checksum(self) -> Checksum:
        """The checksum that all the lines must have, the two that state it included."""
        if not self._own:
            raise InputError(self._line(self._as_written.lines), _NO_ARCHIVE)
        self._number(FORMAT)
        stated = Checksum(self._number(QUAD_COUNT), self._number(CHECKSUM))
        stated.write(stated.statement())
        return stated

    def _number(self, predicate: NamedNode) -> int:
        name = compact(predicate.value)
        match [quad.object for quad in self._own.quads_for_pattern(ARCHIVE, predicate, None)]:
            case [Literal() as value] if re.fullmatch(r"[0-9]{1,40}", value.value):
                return int(value.value)
            case []:
                cause = f"the archive is cut short or damaged: it ends here, and has not stated its {name}"
                raise InputError(self._line(self._as_written.lines), cause)
        raise InputError(self.description_place, f"the archive is damaged: its {name} is not one number")

    def _mismatch(self, found: Checksum) -> InputError:
        last, written = self._as_written.lines, self._stated.lines
        if found.lines < written:
            cause = f"the archive is cut short or damaged: it ends after {found.lines:,} of its {written:,} quads"
            return InputError(self._line(last), cause)
        has_more = found.lines > written
        cause = f"it has {found.lines:,} quads, and had {written:,}" if has_more else "its checksum is wrong"
        return InputError(self.file.at(f"lines 1 to {last}"), f"the archive is damaged or was edited: {cause}")

    def _invalid(self, number: int, error: SyntaxError) -> InputError:
        cause = re.sub(r"^Parser error [^:]*: ", "", error.msg)
        return InputError(self._line(number), f"the archive is damaged or cut short: not valid N-Quads ({cause})")

    def _line(self, number: int) -> Place:
        return self.file.at(f"line {number}")
