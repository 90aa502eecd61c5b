"""Writing a file for the operator: all of it, or nothing."""

import gzip
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path
from typing import IO, cast

from mathkg.model.errors import MathkgError
from mathkg.store.files import replacing


def write_output_file(pieces: Iterable[bytes], path: Path) -> None:
    with output_file(path) as output:
        output.writelines(pieces)


@contextmanager
def output_file(path: Path) -> Iterator[IO[bytes]]:
    """Compresses if the name ends in ``.gz``. A pipe or a device is written to, not replaced."""
    try:
        place = nullcontext(path) if path.exists() and not path.is_file() else replacing(path.resolve())
        with place as target, compressing(target) if path.suffix.lower() == ".gz" else target.open("wb") as output:
            yield output
    except OSError as error:
        raise MathkgError(f"{path} cannot be written: {error.strerror}") from error


@contextmanager
def compressing(path: Path) -> Iterator[IO[bytes]]:
    """With no name and no time in the header, the same content gives the same bytes."""
    with path.open("wb") as file, gzip.GzipFile("", "wb", compresslevel=4, fileobj=file, mtime=0) as output:
        yield cast(IO[bytes], output)
